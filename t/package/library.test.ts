import test from 'ava';
import { createBbl } from '../../src/index.js';
import { books, build } from '../support/command.js';
import { controlFile } from '../support/control.js';

const BIB = books('author', ['Zee', 'Öst', 'Pell']);

test("text, bytes and a loader all give the command's result", async (t) => {
  const { text } = await build(t, BIB);
  const control = controlFile();
  const bytes = Buffer.from(BIB);
  for (const sources of [{ 'refs.bib': BIB }, { 'refs.bib': bytes }, async () => bytes]) {
    const result = await createBbl({ control: Buffer.from(control), sources });
    t.deepEqual([result.bbl, Buffer.from(result.bytes ?? []).toString(), result.diagnostics], [text, text, []]);
  }
});

test('faults come back as diagnostics', async (t) => {
  const control = controlFile();
  const outcome = async (input: Parameters<typeof createBbl>[0]) => {
    const { bbl, diagnostics } = await createBbl(input);
    return [bbl, ...diagnostics.map(({ code }) => code)];
  };
  t.deepEqual(await outcome({ control, sources: {} }), [undefined, 'file-not-found']);
  t.deepEqual(await outcome({ control, sources: () => Promise.reject(new Error('gone')) }), [
    undefined,
    'file-unreadable',
  ]);
  t.deepEqual(await outcome({ control, sources: { 'refs.bib': '@book{a, x = ,}' } }), [undefined, 'syntax']);
  t.deepEqual(await outcome({ control: '<', sources: {} }), [undefined, 'control-malformed']);
});

test('calls at the same time do not disturb one another', async (t) => {
  const inputs = ['english', 'swedish', 'german', 'swedish'].map((sortlocale, index) => ({
    control: controlFile({ options: { sortlocale }, version: index < 2 ? '3.9' : '3.11' }),
    sources: () =>
      new Promise<string>((resolve) =>
        setTimeout(resolve, 20 - 5 * index, `@string{n = {${index}}} ${BIB} @book{n, title = n}`),
      ),
  }));
  const inTurn = [];
  for (const input of inputs) inTurn.push(await createBbl(input));
  t.deepEqual(await Promise.all(inputs.map(createBbl)), inTurn);
  t.is(new Set(inTurn.map(({ bbl }) => bbl)).size, 4);
});

test('config, resolveCatalogs and targetBiblatex work as the flags do', async (t) => {
  const { bbl } = await createBbl({
    control: controlFile({ style: 'manuscripts', cite: ['m'] }),
    sources: { 'refs.bib': '@manuscript{m, catalog = {{a}}} @book{a, title = {Tür}}' },
    config: '<config><output_safechars>1</output_safechars></config>',
    resolveCatalogs: true,
    targetBiblatex: '3.20',
  });
  t.regex(`${bbl}`, /format version 3\.3[^]*T\\"\{u\}r/);
});
