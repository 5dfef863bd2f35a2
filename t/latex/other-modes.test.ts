import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exampleFolder, pdflatex, pdfText, readIn, run, testWith, unsettledWarnings } from '../support/tex.js';

const test = testWith('pdflatex', 'pdftotext');

test("a .bbl for a 3.11 control file, written for Debian's biblatex, compiles there", (t) => {
  const folder = exampleFolder(t, 'muss');
  const typeset = (...flags: string[]) => {
    run(folder, 'bibts', ...flags);
    pdflatex(folder, 'muss');
    pdflatex(folder, 'muss');
    return pdfText(folder, 'muss.pdf');
  };
  pdflatex(folder, 'muss');
  const control = readIn(folder, 'muss.bcf');
  // As biblatex 3.20 writes it: with a context for extradate, and a hash template that is a part of each list's name.
  const hashTemplate = ['family', 'given', 'prefix', 'suffix']
    .map((part, index) => `<bcf:namepart order="${index + 1}" hashscope="full">${part}</bcf:namepart>`)
    .join('');
  const context = '<bcf:key>extradatecontext</bcf:key><bcf:value order="1">labelname</bcf:value>';
  const newer = control
    .replace(/(?<=controlfile version=")[^"]*/, '3.11')
    .replace(/<bcf:options component="biblatex".*/g, `$&<bcf:option type="multivalued">${context}</bcf:option>`)
    .replace(
      /<bcf:optionscope type="(?:GLOBAL|ENTRYTYPE)">/g,
      '$&<bcf:option datatype="xml">extradatecontext</bcf:option>',
    )
    .replace('<bcf:presort>', `<bcf:namehashtemplate name="global">${hashTemplate}</bcf:namehashtemplate>$&`)
    .replace('//global/global"', '//global/global/global" namehashtemplatename="global"');
  writeFileSync(join(folder, 'newer.bcf'), newer);
  t.regex(run(folder, 'bibts', '-O', '-', 'newer'), /format version 3\.3/);

  const text = typeset(`--target-biblatex=${/bltxversion="(.*?)"/.exec(control)?.[1]}`, '-O', 'muss.bbl', 'newer');
  t.deepEqual(unsettledWarnings(folder, 'muss.log'), []);
  t.notRegex(readIn(folder, 'muss.log'), /wrong format version/);
  t.is(text, typeset('muss'));
});

for (const template of ['plain', 'muss']) {
  test(`what --render ${template} writes compiles without biblatex, with every citation resolved`, (t) => {
    const folder = exampleFolder(t, 'muss');
    pdflatex(folder, 'muss');
    run(folder, 'bibts', '--render', template, '--output-file=list.tex', 'muss');
    const keys = readIn(folder, 'muss.bcf').match(/[^>]+(?=<\/bcf:citekey>)/g);
    const body = String.raw`\begin{document}\cite{${keys}}\input{list}\end{document}`;
    writeFileSync(
      join(folder, 'paper.tex'),
      String.raw`\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern}${body}`,
    );
    pdflatex(folder, 'paper');
    pdflatex(folder, 'paper');
    t.deepEqual(unsettledWarnings(folder, 'paper.log'), []);
    t.regex(pdfText(folder, 'paper.pdf'), /Chomsky.*Syntactic [Ss]tructures/);
  });
}
