import test from 'ava';
import { createBbl } from '../../src/index.js';
import { books, build } from '../support/command.js';
import { controlFile } from '../support/control.js';

const macro = (from: string, to: string, attributes = '') =>
  `<map><from ${attributes}>${from}</from><to>${to}</to></map>`;
const TABLE = `<texmap>
  <maps type="letters" set="base,full">${macro('dbar', 'đ', 'preferred="1"') + macro('dj', 'đ') + macro('o', 'ø') + macro('ss', 'ß', 'raw="1"')}</maps>
  <maps type="diacritics" set="full">${macro('"', '&#x308;')}</maps>
  <maps type="symbols" set="base, full">${macro('+', '⊕') + macro('ell', 'ℓ')}</maps>
  <maps type="greek" set="base">${macro('alpha', 'α')}</maps>
  <decode_exclude><char>o</char></decode_exclude>
  <encode_exclude><char>ℓ</char></encode_exclude>
</texmap>`;
const withTable = (...flags: string[]) => ({ flags: ['--recodedata=map.xml', ...flags], files: { 'map.xml': TABLE } });

test('only the macros of the table and its set are decoded', async (t) => {
  const bib = books('title', ['\\dj{}a \\dbar b \\o{} \\ae{} \\alpha, \\+x \\"on']);
  t.is((await build(t, bib, withTable())).field('k0', 'title'), 'đa đb \\o{} \\ae{} α, ⊕x \\"on');
  const full = await build(t, bib, withTable('--decodecharsset=full'));
  t.is(full.field('k0', 'title'), 'đa đb \\o{} \\ae{} \\alpha, ⊕x ön');
});

test('the table says how characters are written', async (t) => {
  const { field } = await build(t, books('title', ['đ ø ß ℓ æ ⊕ ö']), withTable('--output-safechars'));
  t.is(field('k0', 'title'), '\\dbar{} \\o{} ss ℓ æ {$\\+$} ö');
});

test('a character that patterns treat specially can be written as a macro', async (t) => {
  const { field } = await build(t, books('title', ['a*b']), {
    ...withTable('--output-safechars'),
    files: { 'map.xml': `<texmap><maps type="symbols" set="base">${macro('textstar', '*')}</maps></texmap>` },
    unlikeBiber: true,
  });
  t.is(field('k0', 'title'), 'a\\textstar{}b');
});

test('of two macros that begin alike, the longer is decoded', async (t) => {
  const table = `<texmap><maps type="symbols" set="base">${macro('+', '⊕') + macro('+-', '±')}</maps></texmap>`;
  const { field } = await build(t, books('title', ['a\\+-b']), { ...withTable(), files: { 'map.xml': table } });
  t.is(field('k0', 'title'), 'a±b');
});

test('the library takes the table from its sources', async (t) => {
  const { bbl } = await createBbl({
    control: controlFile(),
    config: '<config><recodedata>map.xml</recodedata></config>',
    sources: { 'refs.bib': books('title', ['\\dbar\\ae']), 'map.xml': TABLE },
  });
  t.true(bbl?.includes('\\field{title}{đ\\ae}'));
});

for (const [table, status, code, line] of [
  [undefined, 2, 'file-not-found', undefined],
  ['<texmap>\n<maps>\n</texmap>', 2, 'recode-data', 3],
  ['<texmap>\n<maps type="leters" set="base"/></texmap>', 0, 'recode-data', 2],
] as const) {
  test(`a faulty table gives ${code} and status ${status}`, async (t) => {
    const spec = { flags: ['--recodedata=map.xml'], files: table ? { 'map.xml': table } : undefined };
    const result = await build(t, books('title', ['T']), spec);
    t.deepEqual([result.status, result.codes, result.diagnostics[0]?.line], [status, [code], line]);
  });
}
