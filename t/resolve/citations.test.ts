import test, { type ExecutionContext } from 'ava';
import { createBbl } from '../../src/index.js';
import { bibts, build, jobFolder, type JobSpec } from '../support/command.js';
import { controlFile, map, sortBy } from '../support/control.js';

const WORKS = [...'wxyz'].map((key) => `@book{${key}, title = {${key}}}`).join('\n');
const UNSORTED = { cite: ['a'], sorting: sortBy(1, ['citeorder']) + sortBy(2, ['intciteorder']) };
const nocite = (key: string) => `<citekey order="1" intorder="1" nocite="1">${key}</citekey>`;

const sections = (bbl: string) => bbl.slice(bbl.indexOf('\\refsection'));

const resolved = (t: ExecutionContext, bib: string, spec: JobSpec = {}) =>
  build(t, `${bib}\n${WORKS}`, { ...UNSORTED, flags: ['--resolve-citations'], unlikeBiber: true, ...spec });

const hints = async (t: ExecutionContext, bib: string, spec: JobSpec = {}) =>
  (
    await bibts(jobFolder(t, `${bib}\n${WORKS}`, { ...UNSORTED, ...spec }), [...(spec.flags ?? []), 'main'])
  ).stdout.match(/^INFO - .*--resolve-.*/gm) ?? [];

for (const [note, keys] of [
  [String.raw`\cite{z} \Parencite*[see][3]{y, x} \footcitetext [{]}] {w}`, 'zyxw'],
  [String.raw`\textcites(all {)})(these)[see][1]{z}[2]{x,y} {w}`, 'zxyw'],
  [String.raw`\cite{z}{x} \cites{y}\relax{w}`, 'zy'],
  [String.raw`\volcite[see]{x}[3]{z} \Pvolcites(a)(b){x}{y}[see]{2}[4]{w}`, 'zyw'],
  [String.raw`\citet*{z} \Citealp[1]{y} \citeyearpar{x} \citetext{w}`, 'zyx'],
  [String.raw`\citefield{z}[format]{x} \citeauthor{y} \pnotecite[a][b]{w}`, 'zyw'],
  [String.raw`\emph{\autocite{z}} \fullcite{y} \nocite{x}`, 'zyx'],
  [String.raw`\\cite{x} \string\cite{y} \verb|\cite{z}| \excite{w} \cite{\key} \cite[`, ''],
] as const) {
  test(`the keys of ${note}`, async (t) => {
    t.deepEqual((await resolved(t, `@book{a, note = {${note}}}`)).keys, ['a', ...keys]);
  });
}

// Each with what LaTeX writes to the control file in the end.
for (const [title, bib, first, last] of [
  [
    'levels and a cycle',
    '@book{a, addendum = {\\cite{b}}, note = {\\cite{c}}} @book{b, note = {\\cite{a,x}}} @book{c, note = {\\cite{z}}}',
    'a',
    'a c b z x',
  ],
  ['a list', '@book{a, publisher = {P and as \\cite{x}}}', 'a', 'a x'],
  [
    'an inherited field',
    '@inbook{a, crossref = {p}, note = {N}} @book{p, title = {On \\cite{x}}, note = {\\cite{y}}}',
    'a',
    'a x',
  ],
  ['xdata', '@book{a, xdata = {p}} @xdata{p, note = {\\cite{x}}}', 'a', 'a x'],
  [
    'a parent that a cited work brings in',
    '@inbook{a, crossref = {p}, note = {\\cite{b}}} @inbook{b, crossref = {p}, note = {N}} @book{p, note = {\\cite{x}}}',
    'a',
    'a b x',
  ],
  ['a set', '@set{a, entryset = {c,b}} @book{b, note = {\\cite{x}}} @book{c, note = {\\cite{y}}}', 'a', 'a y x'],
  ['a related entry', '@book{a, related = {b}, note = {\\cite{y}}} @book{b, note = {\\cite{x}}}', 'a', 'a y x'],
  ['a full citation', '@book{a, note = {\\fullcite{b} \\cite{x}}} @book{b, note = {\\cite{y}}}', 'a', 'a b y x'],
  [
    'an alias',
    '@book{a, note = {\\cite{old} \\cite{x}}} @book{b, ids = {old}, note = {\\cite{y}}}',
    'a',
    'a b x y old',
  ],
  ['a missing key', '@book{a, note = {\\cite{absent}}}', 'a', 'a absent'],
  ['unprinted fields', '@book{a, abstract = {\\cite{x}}, annotation = {\\cite{y}}, usera = {\\cite{z}}}', 'a', 'a'],
  [
    'unprinted entries',
    '@book{a, options = {skipbib}, note = {\\cite{x}}} @book{b, options = {dataonly}, note = {\\cite{y}}}',
    'a b',
    'a b',
  ],
] as const) {
  test(`the first .bbl is the last: ${title}`, async (t) => {
    const options = { mincrossrefs: 2 };
    const [spec, later] = [
      { options, cite: first.split(' ') },
      { options, cite: last.split(' ') },
    ];
    const { text } = await resolved(t, bib, spec);
    t.is(sections(text), sections((await resolved(t, bib, { ...later, flags: [] })).text));
    t.is(text, (await resolved(t, bib, later)).text);
    t.is((await hints(t, bib, spec)).length, first === last ? 0 : 1);
    t.deepEqual(await hints(t, bib, later), []);
  });
}

for (const key of ['x', '*']) {
  test(`a citation in a field outweighs \\nocite{${key}}`, async (t) => {
    const bib = '@book{a, note = {\\cite{x}}}';
    const cite = ['a', nocite(key)];
    t.is((await resolved(t, bib, { cite })).text, (await resolved(t, bib, { cite: [...cite, 'x'] })).text);
    t.is((await resolved(t, bib, { cite })).field('x', 'nocite'), undefined);
    t.is((await hints(t, bib, { cite })).length, 1);
  });
}

test('\\nocite{*} in a field lists every work', async (t) => {
  t.deepEqual((await resolved(t, '@book{a, note = {\\nocite{*}}}')).keys.toSorted(), [...'awxyz']);
});

test('a key that a macro completes is not looked for', async (t) => {
  t.deepEqual((await resolved(t, '@book{a, note = {\\cite{x\\suffix}}}')).diagnostics, []);
});

test('the line counts the works that wait', async (t) => {
  t.regex(`${await hints(t, '@book{a, note = {\\cite{x}}}')}`, / 1 work cited in a field waits /);
  t.regex(`${await hints(t, '@book{a, note = {\\cite{x,y}}}')}`, / 2 works cited in fields wait /);
});

test('a key that two fields miss is reported at the first', async (t) => {
  const bib = '@book{a, note = {\\cite{absent,b}}}\n@book{b, note = {\\cite{absent}}}';
  t.like((await resolved(t, bib)).diagnostics, [{ line: 1 }]);
});

test('only an order by citation needs a preamble', async (t) => {
  const bib = '@book{a, note = {\\cite{x}}}';
  t.regex((await resolved(t, bib)).text, /\\preamble\{/);
  t.notRegex((await resolved(t, bib, { sorting: sortBy(1, ['title']) })).text, /\\preamble\{/);
});

test('\\mcite defines its set', async (t) => {
  const { field } = await resolved(t, '@book{a, note = {\\mcite{s,*y,*x}}}');
  t.regex(`${field('x', 'inset')}`, /s/);
});

test('the numbers that LaTeX gives to the citations in fields do not change the .bbl', async (t) => {
  const bib = '@book{a, note = {\\textcite{y,x}}}';
  const cite = ['a', '<citekey order="7" intorder="1">y</citekey>', '<citekey order="7" intorder="2">x</citekey>'];
  t.is((await resolved(t, bib)).text, (await resolved(t, bib, { cite })).text);
});

test('under any other sorting, the .bbl is the last one of the long way', async (t) => {
  const [bib, sorting] = ['@book{a, note = {\\cite{y,x}}}', sortBy(1, ['title'])];
  const later = await resolved(t, bib, { sorting, cite: ['a', 'y', 'x'], flags: [] });
  t.is((await resolved(t, bib, { sorting })).text, later.text);
});

test('each refsection has its own citations', async (t) => {
  const bib = '@book{a, note = {\\cite{x}}}';
  const later = await resolved(t, bib, { sections: [['a', 'x'], ['y']], flags: [] });
  t.is(sections((await resolved(t, bib, { sections: [['a'], ['y']] })).text), sections(later.text));
});

test('a field that a map removes cites nothing', async (t) => {
  const maps = map([{ field_set: 'note', null: 1 }], 'map_overwrite="1"');
  t.deepEqual((await resolved(t, '@book{a, note = {\\cite{x}}}', { maps })).keys, ['a']);
});

test('a long chain is followed to its end', async (t) => {
  const bib = Array.from({ length: 60 }, (_, n) => `@book{k${n}, note = {\\cite{k${(n + 1) % 60}}}}`).join('\n');
  t.is((await resolved(t, bib, { cite: ['k0'] })).keys.length, 60);
});

test('a large section gets the line too, wherever the citation is written', async (t) => {
  const filler = Array.from({ length: 410 }, (_, n) => `k${n}`);
  const [cite, rest] = [['a', ...filler], filler.map((key) => `@book{${key}, title = {T}}`).join('\n')];
  for (const [bib, lines] of [
    ['@book{a, note = {\\cite{x}}}', 1],
    ['@book{a, title = {T}} @book{uncited, note = {\\cite{x}}}', 0],
    ['@book{uncited, title = {T}} @string{see = {\\cite{x}}} @book{a, note = see}', 1],
    ['@book{a, xdata = {p}} @xdata{p, note = {\\cite{x}}}', 1],
  ] as const)
    t.is((await hints(t, `${bib}\n${rest}`, { cite })).length, lines, bib);
});

test('a missing key is reported at its field, and a key in two sources once', async (t) => {
  const files = { 'more.bib': '@book{b, title = {B}} @book{x, title = {Other}}' };
  const { diagnostics } = await resolved(t, '@book{a,\n note = {\\cite{b,absent}}}', {
    files,
    sources: ['refs.bib', 'more.bib'],
  });
  t.like(diagnostics, [{ code: 'duplicate-key' }, { code: 'missing-entry', key: 'a', line: 2 }]);
  t.is(diagnostics.length, 2);
});

test('catalogues are included, and one line names the flag for both', async (t) => {
  const bib = '@manuscript{a, catalog = {[1]{b}}, contents = {\\cite{y}}} @book{b, note = {\\cite{x}}}';
  t.deepEqual((await resolved(t, bib, { style: 'manuscripts' })).keys, ['a', 'y', 'b', 'x']);
  t.regex((await hints(t, bib, { style: 'manuscripts' })).join('\n'), /^.*--resolve-citations$/);
  t.deepEqual((await resolved(t, bib, { style: 'manuscripts', flags: ['--resolve-catalogs'] })).keys, ['a', 'b']);
});

test('the library and biber.conf have the option', async (t) => {
  const input = { control: controlFile(UNSORTED), sources: { 'refs.bib': `@book{a, note = {\\cite{x}}} ${WORKS}` } };
  const config = (value: string) => `<config><resolve_citations>${value}</resolve_citations></config>`;
  t.regex(`${(await createBbl({ ...input, resolveCitations: true })).bbl}`, /\\entry\{x\}/);
  t.regex(`${(await createBbl({ ...input, config: config('1') })).bbl}`, /\\entry\{x\}/);
  t.notRegex(`${(await createBbl({ ...input, config: config('false') })).bbl}`, /\\entry\{x\}/);
});
