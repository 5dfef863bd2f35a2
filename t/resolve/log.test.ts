import test from 'ava';
import { bibts, jobFolder } from '../support/command.js';

test('the log tells each step of finding, reading and sorting', async (t) => {
  const folder = jobFolder(t, '@book{a, title = {T}}', { sections: [['a'], ['*']], sources: ['ref*.bib'] });
  const { stdout } = await bibts(folder, ['--validate-datamodel', 'main']);
  t.deepEqual(stdout.match(/(?<=^INFO - )(?:Glob|Looking|Found Bib|Datamodel).*/gm), [
    "Globbed data source 'ref*.bib' to 'refs.bib'",
    "Looking for bibtex file 'refs.bib' for section 0",
    "Found BibTeX data source 'refs.bib'",
    'Datamodel validation starting',
    'Datamodel validation complete',
    "Globbed data source 'ref*.bib' to 'refs.bib'",
    "Looking for bibtex file 'refs.bib' for section 1",
    'Datamodel validation starting',
    'Datamodel validation complete',
  ]);
  t.regex(stdout, /^INFO - Sorting list '[\w/]+' of type 'entry' with template '\w+' and locale 'en-US'$/m);
});

test('a source is announced once, although a parent is looked for later', async (t) => {
  const folder = jobFolder(t, '@inbook{a, crossref = {p}} @book{p, crossref = {q}} @mvbook{q,}', { cite: ['a'] });
  t.is((await bibts(folder, ['main'])).stdout.match(/^INFO - Looking for/gm)?.length, 1);
});
