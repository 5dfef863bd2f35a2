import type { ExecutionContext } from 'ava';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  bibtsCalls,
  exampleFolder,
  latexmk,
  latexmkWithBibts,
  pdflatex,
  pdfText,
  readIn,
  run,
  testWith,
  unsettledWarnings,
} from '../support/tex.js';

const test = testWith('latexmk', 'pdflatex', 'biber', 'pdftotext');

const biberTexts = new Map<string, string>();

function textWithBiber(t: ExecutionContext, example: string) {
  if (!biberTexts.has(example)) {
    const folder = exampleFolder(t, example);
    latexmk(folder, example);
    biberTexts.set(example, pdfText(folder, `${example}.pdf`));
  }
  return biberTexts.get(example);
}

test('latexmk builds the MUSS example as with Biber, and runs bibts again only after an edit of the .bib', (t) => {
  const folder = exampleFolder(t, 'muss');
  latexmkWithBibts(folder, 'muss');
  t.is(pdfText(folder, 'muss.pdf'), textWithBiber(t, 'muss'));
  t.deepEqual(unsettledWarnings(folder, 'muss.log'), []);
  t.is(bibtsCalls(folder).length, 1);

  latexmkWithBibts(folder, 'muss');
  t.is(bibtsCalls(folder).length, 1);

  writeFileSync(join(folder, 'muss.bib'), readIn(folder, 'muss.bib').replace('First of two parts', 'Part one'));
  latexmkWithBibts(folder, 'muss');
  t.is(bibtsCalls(folder).length, 2);
  t.regex(pdfText(folder, 'muss.pdf'), /\[Part one\]/);
});

test('latexmk builds the manuscripts example as with Biber, the catalogues included', (t) => {
  const folder = exampleFolder(t, 'manuscripts');
  latexmkWithBibts(folder, 'manuscripts');
  const text = pdfText(folder, 'manuscripts.pdf');
  t.is(text, textWithBiber(t, 'manuscripts'));
  t.regex(text, /Conspectus siglorum A London: British Library/);
  t.regex(text, /Catalogues and studies Aland, Kurt\..* Gregory, Caspar René\..* Omont, Henri\./);
  t.deepEqual(unsettledWarnings(folder, 'manuscripts.log'), []);
  t.is(bibtsCalls(folder).length, 2);
});

test('latexmk -outdir -silent builds the same PDF and still follows the .bib', (t) => {
  const folder = exampleFolder(t, 'muss');
  const build = () => latexmkWithBibts(folder, '-outdir=build', '-silent', 'muss');
  t.notRegex(build(), /INFO - /);
  t.is(pdfText(folder, 'build/muss.pdf'), textWithBiber(t, 'muss'));
  t.true(existsSync(join(folder, 'build/muss.bbl')));
  t.false(existsSync(join(folder, 'muss.bbl')));

  writeFileSync(join(folder, 'muss.bib'), `${readIn(folder, 'muss.bib')}\n`);
  build();
  t.is(bibtsCalls(folder).length, 2);
});

test('one run with --resolve-catalogs gives the PDF of two Biber runs', (t) => {
  const folder = exampleFolder(t, 'manuscripts');
  pdflatex(folder, 'manuscripts');
  run(folder, 'bibts', '--resolve-catalogs', 'manuscripts');
  for (let runs = 0, before = ''; runs < 5 && before !== readIn(folder, 'manuscripts.aux'); runs++) {
    before = readIn(folder, 'manuscripts.aux');
    pdflatex(folder, 'manuscripts');
  }
  t.is(pdfText(folder, 'manuscripts.pdf'), textWithBiber(t, 'manuscripts'));
  t.notRegex(readIn(folder, 'manuscripts.log'), /undefined|Citation '/);
});
