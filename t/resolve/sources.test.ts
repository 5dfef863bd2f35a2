import test from 'ava';
import { gzipSync } from 'node:zlib';
import { createBbl } from '../../src/index.js';
import { build } from '../support/command.js';
import { controlFile, map } from '../support/control.js';

const BIB = '@book{a, title = {Salt}}';
const RIS = 'TY  - JOUR\r\nAU  - Moss, Ann\r\nER  - \r\n';
const FOREIGN: [RegExp, string | Uint8Array][] = [
  [/an HTML page/, '\n<!DOCTYPE html><html><style>@media print{a{color:red}}</style>Sign in</html>'],
  [/RIS/, RIS],
  [/RIS/, Buffer.from(`\ufeffProvider: a library\r\n\r\n${RIS}`, 'utf16le')],
  [/EndNote's/, '%0 Journal Article\n%A Moss, Ann\n%T Salt\n'],
  [/EndNote XML/, '<?xml version="1.0"?><xml><records><record/></records></xml>'],
  [/CSL JSON/, '[\n {"id": "a@b", "type": "book", "title": "Salt"}]'],
  [/is JSON/, '{"message": "Forbidden"}'],
  [/RTF/, '{\\rtf1\\ansi @book\\{a,\\\n title = \\{Salt\\}\\}}'],
  [/Word/, Buffer.from('PK\x03\x04\x14\0[Content_Types].xml\xe0\xe1\xe2@', 'latin1')],
  [/Word/, Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  [/PDF/, Buffer.from('%PDF-1.5\n%\xe2\xe3\xcf\xd3\n', 'latin1')],
  [/archive/, gzipSync(BIB)],
  [/Git LFS/, 'version https://git-lfs.github.com/spec/v1\noid sha256:0a\nsize 12\n'],
  [/symbolic link/, '../shared/refs.bib'],
  [
    /CSV/,
    '\ufeff"Key","Item Type","Publication Year","Author","Title","DOI"\n"A1","book","2001","Moss, Ann","Salt",""\n',
  ],
  [/CSV/, 'Title;Year\r\nSalt;2001\r\n'],
  [/error message/, '404: Not Found'],
  [/error message/, 'Forbidden\n'],
  [/binary/, Buffer.from('89504e470d0a1a0a0000000d', 'hex')],
  [/biblatexml/, '<?xml version="1.0"?><bltx:entries xmlns:bltx="x"/>'],
];

FOREIGN.forEach(([name, content], index) => {
  test(`source ${index + 1} is ${name.source}, which is an error that leaves the last .bbl`, async (t) => {
    const { status, text, codes, diagnostics } = await build(t, content, { files: { 'main.bbl': 'last good' } });
    t.deepEqual([status, text, codes], [2, 'last good', ['wrong-format']]);
    t.regex(diagnostics[0].message, name);
  });
});

test('a page or a .bib in place of biblatexml is named too', async (t) => {
  for (const content of ['<html><body>Sign in<br></body></html>', BIB])
    t.deepEqual((await build(t, '', { sources: ['a.bltxml'], files: { 'a.bltxml': content } })).codes, [
      'wrong-format',
    ]);
});

test('a page that shows entries, an empty file, comments and macros are sources', async (t) => {
  t.like(await build(t, `<html><pre>${BIB}</pre></html>`), { keys: ['a'], codes: [] });
  for (const content of [
    '',
    '% nothing yet\n',
    '% Title,Author,Year\n',
    'Not found so far: Moss',
    '@string{a = "A"}',
    '@comment{none}',
  ])
    t.is((await build(t, content, { unlikeBiber: true })).status, 0);
});

test('an entry without its head is not taken for the rest of the one before', async (t) => {
  for (const first of ['@book{a, Title = {A}}', '@book{a, year = 1 # 2, title = "A"}']) {
    const { diagnostics } = await build(t, `@book{z, year = 1}\n${first}\n\n  title = {B},\n  year = 2001,\n}`);
    t.like(diagnostics, [{ code: 'lost-entry', line: 4 }]);
  }
  const { codes } = await build(t, '@book{z, year = 1}\n@book{a, title = {A}},\n  year = 2001}');
  t.deepEqual(codes, ['field-after-entry']);
});

test('a glob that matches nothing is an error', async (t) => {
  const { status, diagnostics } = await build(t, BIB, { sources: ['refs.bib', 'bib/*.bib'] });
  t.is(status, 2);
  t.regex(diagnostics[0].message, /No file matches .*bib\/\*\.bib/);
});

test('bytes that the declared encoding lacks are an error, with the place and a likely encoding', async (t) => {
  const read = async (encoding: string, title: Buffer) => {
    const bib = Buffer.concat([Buffer.from('@book{a,\n title = {'), title, Buffer.from('}}')]);
    const { diagnostics } = await build(t, bib, { flags: [`--input-encoding=${encoding}`] });
    return diagnostics
      .filter(({ code }) => code !== 'invisible-character')
      .map(({ severity, code, line, message }) => [severity, code, line, message.includes('is UTF-8')]);
  };
  t.deepEqual(await read('euc-jp', Buffer.from('日本語の本')), [['error', 'encoding', 2, true]]);
  t.deepEqual(await read('cp1251', Buffer.of(0xc0, 0x98)), [['error', 'encoding', 2, false]]);
  t.deepEqual(await read('cp1252', Buffer.of(0xe9, 0x81)), [['error', 'encoding', 2, false]]);
  t.deepEqual(await read('latin1', Buffer.from('Tür')), [['warning', 'encoding', 2, true]]);
  t.deepEqual(await read('cp1252', Buffer.of(0x93, 0xe9, 0x94)), []);
});

test('half a character in UTF-16 is an error', async (t) => {
  const { diagnostics } = await build(t, Buffer.from('\ufeff@book{a,\n title = {\ud800}}', 'utf16le'));
  t.like(diagnostics, [{ severity: 'error', code: 'encoding', line: 2 }]);
});

const twoSources = (second: string, cite = ['a']) => ({
  cite,
  sources: ['refs.bib', 'more.bib'],
  files: { 'more.bib': second },
});

test('the preamble of a source that is not read is warned of, and the bytes stay', async (t) => {
  const { text, diagnostics } = await build(t, BIB, twoSources('\n@preamble{"\\\\def\\\\x{y}"} @book{b, title = {B}}'));
  t.notRegex(text, /preamble/);
  t.like(diagnostics, [{ severity: 'warning', code: 'unread-preamble', file: 'more.bib', line: 2 }]);
});

test('another entry under a cited key in a source that is not read is warned of', async (t) => {
  const { diagnostics } = await build(t, BIB, twoSources('@book{a, title = {Sand}}'));
  t.like(diagnostics, [{ severity: 'warning', code: 'duplicate-key', file: 'more.bib', key: 'a' }]);
});

test('a source that is not read is otherwise no concern', async (t) => {
  const first = `@preamble{"p"} @string{s = "Salt"} ${BIB} @book{c, title = {C}}`;
  for (const second of [
    '@preamble{"p"} @BOOK{a,\n TITLE = s}',
    '@book{c, title = {Other}}',
    '@book{b, title = ,}',
    '<html>',
  ])
    t.deepEqual((await build(t, first, twoSources(second))).codes, [], second);
  t.deepEqual((await build(t, BIB, { cite: ['a'], sources: ['refs.bib', 'absent.bib'] })).codes, []);
  const later = { ...twoSources('@preamble{"p"} @book{b, title = {B}}'), sections: [['a'], ['b']] };
  t.deepEqual((await build(t, BIB, later)).codes, []);
});

test("the library's loader is not asked for a source that is not needed", async (t) => {
  const asked: string[] = [];
  await createBbl({
    control: controlFile(twoSources('')),
    sources: (name) => (asked.push(name) > 0 ? BIB : undefined),
  });
  t.deepEqual(asked, ['refs.bib']);
});

test('source maps without a real datatype are warned of', async (t) => {
  const maps = map([{ field_set: 'note', field_value: 'seen' }]);
  const control = controlFile({ maps }).replace('datatype="bibtex" level="user"', 'level="user"');
  t.regex(
    (await build(t, BIB, { files: { 'main.bcf': control } })).diagnostics[0].message,
    /no datatype.*datatype=bibtex/,
  );
  const files = { 'a.conf': `<config><sourcemap>\n<maps datatype="bibtx">${maps}</maps></sourcemap></config>` };
  const { diagnostics } = await build(t, BIB, { files, flags: ['-g', 'a.conf'] });
  t.like(diagnostics, [{ code: 'map-step', line: 2 }]);
  t.regex(diagnostics[0].message, /did you mean 'bibtex'/);
});

test('unknown elements and attributes of biber.conf are warned of, with the nearest name', async (t) => {
  const maps = `<maps datatype="bibtex">${map([{ fieldset: 'note' }], '', '<pertype>book</pertype>')}</maps>`;
  const files = {
    'a.conf': `<config>\n<mincrosrefs>1</mincrosrefs>\n<sourcemap>${maps}</sourcemap>\n<colour/></config>`,
  };
  const { diagnostics } = await build(t, BIB, { files, flags: ['-g', 'a.conf'], unlikeBiber: true });
  t.deepEqual(
    diagnostics.map(({ code, line, message }) => [code, line, /mean '(.*)'/.exec(message)?.[1]]),
    [
      ['config-unknown', 2, 'mincrossrefs'],
      ['config-unknown', 3, 'per_type'],
      ['config-unknown', 3, 'map_field_set'],
      ['config-unknown', 4, undefined],
    ],
  );
});
