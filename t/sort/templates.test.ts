import test, { type ExecutionContext } from 'ava';
import { createHash } from 'node:crypto';
import { books, build, type JobSpec } from '../support/command.js';
import { sortBy } from '../support/control.js';

async function sorted(t: ExecutionContext, field: string, values: string[], spec: JobSpec = {}) {
  const { keys } = await build(t, books(field, values), { sorting: sortBy(1, [field]), ...spec });
  return keys.map((key) => values[Number(key.slice(1))]);
}

test('nyt sorts by name, year and title, after presort and sortkey', async (t) => {
  const bib = `@book{e, author = {Moss}, year = 2002} @book{d, author = {Moss}, year = 2001, title = {B}}
    @book{c, author = {Moss}, year = 2001, title = {A}} @book{b, author = {Zee}, sortkey = {A}}
    @book{a, author = {Zee}, presort = {aa}} @book{f, title = {Nameless}}`;
  t.deepEqual((await build(t, bib)).keys, ['a', 'b', 'c', 'd', 'e', 'f']);
});

test('citeorder follows the document', async (t) => {
  const spec = { sorting: sortBy(1, ['citeorder']), cite: ['k2', 'k0', 'k1'] };
  t.deepEqual(await sorted(t, 'title', ['A', 'B', 'C'], spec), ['C', 'A', 'B']);
});

test('integers sort by value, Roman ones too', async (t) => {
  t.deepEqual(await sorted(t, 'volume', ['10', 'IX', '2']), ['2', 'IX', '10']);
});

test('Roman numerals with a space between them are no value, so the next item is used', async (t) => {
  const bib = '@book{a, volume = {II III}, number = 7} @book{b, volume = 8} @book{c, volume = 6}';
  const { keys, field } = await build(t, bib, { sorting: sortBy(1, ['volume', 'number']) });
  t.deepEqual(keys, ['c', 'a', 'b']);
  t.is(field('a', 'sortinit'), '7');
});

test('an element can descend, pad and take a substring', async (t) => {
  const order = (attributes: string, item: string) =>
    sorted(t, 'title', ['b1', 'a3', 'zz2'], { sorting: sortBy(1, ['title'], attributes, item) });
  t.deepEqual(await order('sort_direction="descending"', ''), ['zz2', 'b1', 'a3']);
  t.deepEqual(await order('', 'substring_side="right" substring_width="1"'), ['b1', 'zz2', 'a3']);
  t.deepEqual(await order('', 'pad_side="left" pad_width="4" pad_char="z"'), ['a3', 'b1', 'zz2']);
});

test('the locale comes from the language, and the flag outweighs it', async (t) => {
  const names = ['Zee', 'Öst', 'Pell'];
  t.deepEqual(await sorted(t, 'author', names), ['Öst', 'Pell', 'Zee']);
  t.deepEqual(await sorted(t, 'author', names, { options: { sortlocale: 'swedish' } }), ['Pell', 'Zee', 'Öst']);
  t.deepEqual(await sorted(t, 'author', names, { flags: ['--sortlocale=sv_SE'] }), ['Pell', 'Zee', 'Öst']);
});

test('upper case is first, unless sortupper is off', async (t) => {
  t.deepEqual(await sorted(t, 'title', ['moss', 'Moss']), ['Moss', 'moss']);
  t.deepEqual(await sorted(t, 'title', ['Moss', 'moss'], { options: { sortupper: 0 } }), ['moss', 'Moss']);
});

test('nosort strips what it matches', async (t) => {
  const xml = '<nosorts><nosort field="title" value="\\AThe\\s"/></nosorts>';
  t.deepEqual(await sorted(t, 'title', ['Moss', 'The Ash'], { xml }), ['The Ash', 'Moss']);
});

test('sortinithash is the hash of the primary weights', async (t) => {
  const { column } = await build(t, books('author', ['Ash', 'äsh']));
  const hash = createHash('md5').update('[1FA2 | | |]').digest('hex');
  t.deepEqual(column('sortinithash'), { k0: hash, k1: hash });
});

test('a value that ends in a backslash sorts first, as in Biber', async (t) => {
  const spec = { sorting: sortBy(1, ['title'], '', 'substring_side="left" substring_width="2"') };
  t.deepEqual(await sorted(t, 'title', ['Ash', 'Z\\&'], spec), ['Z\\&', 'Ash']);
});

test('a sortkey that comes to 0 sorts under B, as in Biber', async (t) => {
  t.deepEqual((await build(t, books('sortkey', ['Ash', '\\relax 0', 'Cod']))).keys, ['k0', 'k1', 'k2']);
});
