import test from 'ava';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { bibts } from '../support/command.js';
import { LATEX_FOLDER, readIn, scratchFolder } from '../support/tex.js';

const SETTING = readIn(LATEX_FOLDER, 'latexmkrc');

test('--init writes a latexmkrc, once', async (t) => {
  const folder = scratchFolder(t);
  await bibts(folder, ['--init']);
  t.regex((await bibts(folder, ['--init'])).stdout, /already runs bibts/);
  t.is(readIn(folder, 'latexmkrc'), SETTING);
});

test('--init adds to the file that is there', async (t) => {
  const folder = scratchFolder(t, { '.latexmkrc': '$pdf_mode = 1; # mine' });
  await bibts(folder, ['--init']);
  t.is(readIn(folder, '.latexmkrc'), `$pdf_mode = 1; # mine\n${SETTING}`);
  t.false(existsSync(join(folder, 'latexmkrc')));
});

for (const example of ['muss', 'manuscripts']) {
  test(`--init=${example} adds an example that runs, and keeps the user's files`, async (t) => {
    const folder = scratchFolder(t, { [`${example}.tex`]: 'mine' });
    await bibts(folder, [`--init=${example}`]);
    t.is(readIn(folder, `${example}.tex`), 'mine');
    t.is((await bibts(folder, ['--strict', example])).status, 0);
  });
}

test('--init refuses an unknown example', async (t) => {
  t.is((await bibts(scratchFolder(t), ['--init=other'])).status, 2);
});
