import test from 'ava';
import { bibts, build, jobFolder } from '../support/command.js';

const BIB = `@manuscript{M, location = {Ulm}, library = {L}, collection = {C}, shelfmark = {9},
  catalog = {(all {of})(these)[see {x}][12]{a, b}{c}}}
@book{a, title = {A}} @book{b, title = {B}} @book{c, title = {C}} @book{x, title = {X}}`;
const FIRST_RUN = { style: 'manuscripts', cite: ['M'] } satisfies Parameters<typeof build>[2];

test('the first run has the manuscript alone, with its key as its siglum', async (t) => {
  const { keys, field } = await build(t, BIB, FIRST_RUN);
  t.deepEqual([keys, field('M', 'shorthand'), field('M', 'shelfmark')], [['M'], 'M', '9']);
});

test('the first run says how many works wait', async (t) => {
  t.regex((await bibts(jobFolder(t, BIB, FIRST_RUN), ['main'])).stdout, /^INFO - 3 catalogued works/m);
});

test('--resolve-catalogs gives the second run at once', async (t) => {
  const { text } = await build(t, BIB, { ...FIRST_RUN, flags: ['--resolve-catalogs'], unlikeBiber: true });
  t.is(text, (await build(t, BIB, { ...FIRST_RUN, cite: ['M', 'a', 'b', 'c'] })).text);
});

test('a catalogue key that no source has is a warning on the first run', async (t) => {
  const { diagnostics } = await build(t, BIB.replace('{c}}', '{absent}}'), FIRST_RUN);
  t.like(diagnostics, [{ code: 'missing-catalog', key: 'M', line: 2 }]);
});
