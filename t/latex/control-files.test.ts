import { join } from 'node:path';
import { exampleFolder, LATEX_FOLDER, pdflatex, readIn, testWith } from '../support/tex.js';

const biblatexVersion = (bcf: string) => /bltxversion="(.*?)"/.exec(bcf)?.[1];
const sourcesAndKeys = (bcf: string) => bcf.match(/[^>]*(?=<\/bcf:(?:datasource|citekey)>)/g);

for (const example of ['muss', 'manuscripts']) {
  testWith('pdflatex')(`the shipped ${example}.bcf is what the first LaTeX run writes`, (t) => {
    const folder = exampleFolder(t, example);
    pdflatex(folder, example);
    const written = readIn(folder, `${example}.bcf`);
    const shipped = readIn(join(LATEX_FOLDER, 'examples', example), `${example}.bcf`);
    t.deepEqual(sourcesAndKeys(shipped), sourcesAndKeys(written));
    // Another biblatex writes other options and another data model.
    if (biblatexVersion(shipped) === biblatexVersion(written)) t.is(shipped, written);
  });
}
