import test from 'ava';
import { build } from '../support/command.js';

test('values are braced, quoted, numbers or macros, joined by #', async (t) => {
  const { field } = await build(
    t,
    `@STRING(press = "Moss" # { Press})
     @Book ( a , TITLE = "A {"} quote", volume = 12, month = mar, year = 2001, publisher = Press # ", Ltd", )`,
  );
  t.deepEqual(
    ['title', 'volume', 'month', 'publisher'].map((name) => field('a', name)),
    ['A {"} quote', '12', '3', '{1}{ {Moss Press, Ltd} }'],
  );
});

test('an entry sees the macro that stands before it', async (t) => {
  const bib = '@string{x = {one}} @book{a, title = x} @string{x = {two}} @book{b, title = x}';
  t.deepEqual((await build(t, bib, { cite: ['b', 'a'] })).column('title'), { a: 'one', b: 'two' });
});

test('white space in a value becomes one space', async (t) => {
  t.is((await build(t, '@book{a, title = { Two\n\t  lines }}')).field('a', 'title'), 'Two lines');
});

test('comments are skipped and preambles are joined', async (t) => {
  const bib = '% @book{x, title = {X}}\n@comment{@book{y,}}\n@preamble{"\\one"} @preamble{"\\two"} @book{a, title={A}}';
  const { keys, text } = await build(t, bib);
  t.deepEqual(keys, ['a']);
  t.true(text.includes('\\preamble{%\n\\one%\n\\two%\n}'));
});

test('keys and names may have @ and ~', async (t) => {
  const { column } = await build(t, '@string{my@place = {Ulm}} @book{moss@2001~a, @old = {x}, title = my@place}');
  t.deepEqual(column('title'), { 'moss@2001~a': 'Ulm' });
});

test('a stray character is passed over with the next one, and gets a warning', async (t) => {
  const { column, codes } = await build(t, "@book{Moss's, note = {N},\\\n year = '2001\x1a\n}");
  t.deepEqual([column('year'), codes], [{ Moss: '1' }, Array(4).fill('stray-character')]);
});

test('the first of two entries with one key stands', async (t) => {
  const { field, diagnostics } = await build(t, '@book{a, title = {One}}\n@book{a, title = {Two}}');
  t.is(field('a', 'title'), 'One');
  t.like(diagnostics, [{ code: 'duplicate-key', line: 2 }]);
});

test('keys may be the names of object properties', async (t) => {
  const bib = '@book{__proto__, title = {A}, constructor = {x}} @book{constructor, title = {B}}';
  t.deepEqual((await build(t, bib)).keys, ['__proto__', 'constructor']);
});

const CLEAN =
  '@string{p = {Moss}}\n@string{q = {Köln}}\n@book{a,\n  title = p # q,\n}\n@book{b,\n  title = {Été},\n}\n';
const utf16 = Buffer.from(`\ufeff${CLEAN}`, 'utf16le');
const SAVED_FORMS = {
  'a byte-order mark': `\ufeff${CLEAN}`,
  'a byte-order mark between joined files': CLEAN.replace('@book{b', '\ufeff$&'),
  'UTF-16LE': utf16,
  'UTF-16BE': Buffer.from(utf16).swap16(),
  'UTF-16 without a mark': utf16.subarray(2),
  'CRLF line ends': CLEAN.replaceAll('\n', '\r\n'),
  'CR line ends and a comment': `% mine\n${CLEAN}`.replaceAll('\n', '\r'),
  'no-break spaces': CLEAN.replaceAll(' ', '\u00a0'),
  'an address in the notes': `Write to me@example.org, or @ home. @\n${CLEAN}`,
  'two macros in one @string': CLEAN.replace('}\n@string{', ', '),
  'decomposed letters': CLEAN.normalize('NFD'),
};

for (const [form, bib] of Object.entries(SAVED_FORMS)) {
  test(`a file with ${form} gives the clean file's result`, async (t) => {
    const { column, codes } = await build(t, bib, { unlikeBiber: true });
    t.deepEqual(column('title'), { a: 'MossKöln', b: 'Été' });
    t.deepEqual(codes, []);
  });
}
