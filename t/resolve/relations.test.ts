import test from 'ava';
import { build } from '../support/command.js';

const PARTS = `@incollection{a, title = {A}, crossref = {whole}} @incollection{b, title = {B}, crossref = {whole}}
  @collection{whole, title = {Whole}, editor = {Moss, Ida}, date = {2001}, shorthand = {W}}`;

test('crossref inherits by the rules of the control file', async (t) => {
  const { field, keys } = await build(t, PARTS, { cite: ['a'] });
  t.deepEqual(keys, ['a']);
  t.deepEqual(
    ['title', 'booktitle', 'year', 'shorthand', 'crossref'].map((name) => field('a', name)),
    ['A', 'Whole', '2001', undefined, undefined],
  );
});

test('a parent is listed once mincrossrefs entries refer to it', async (t) => {
  t.deepEqual((await build(t, PARTS, { cite: ['a', 'b'] })).keys, ['a', 'b', 'whole']);
  t.deepEqual((await build(t, PARTS, { cite: ['a'], flags: ['--mincrossrefs=1'] })).keys, ['a', 'whole']);
});

test('xref inherits nothing', async (t) => {
  const { field } = await build(t, PARTS.replaceAll('crossref', 'xref'), { cite: ['a', 'b'] });
  t.deepEqual([field('a', 'booktitle'), field('a', 'xref')], [undefined, 'whole']);
});

test('a missing parent is a warning at the child', async (t) => {
  const { status, diagnostics } = await build(t, '\n@book{a, title = {A}, crossref = {none}}', { cite: ['a'] });
  t.is(status, 0);
  t.like(diagnostics, [{ code: 'missing-dependency', line: 2 }]);
});

for (const [type, field] of [
  ['book', 'crossref'],
  ['xdata', 'xdata'],
]) {
  test(`a circle of ${field} is an error`, async (t) => {
    const bib = `@book{a, ${field} = {b}} @${type}{b, ${field} = {c}} @${type}{c, ${field} = {b}}`;
    t.true((await build(t, bib, { cite: ['a'] })).codes.includes('circular-inheritance'));
  });
}

test('xdata cascades, and can give one item', async (t) => {
  const bib = `@xdata{place, location = {Ulm}} @xdata{press, publisher = {Moss}, xdata = {place}}
    @book{a, xdata = {press}} @book{b, location = {xdata=place-location-1 and Bern}}`;
  const { column } = await build(t, bib, { cite: ['a', 'b'] });
  t.deepEqual(column('location'), { a: '{1}{ {Ulm} }', b: '{2}{ {Ulm} {Bern} }' });
});

test('an alias cites its entry', async (t) => {
  const { keys, text } = await build(t, '@book{a, ids = {old, older}, title = {A}}', { cite: ['old'] });
  t.deepEqual(keys, ['a']);
  t.true(text.includes('\\keyalias{old}{a}'));
});

const MEMBERS = '@book{a, author = {Moss}} @book{b, author = {Pell}}';

test('a static set brings its members', async (t) => {
  const { field } = await build(t, `@set{s, entryset = {b,a}} ${MEMBERS}`, { cite: ['s'] });
  t.deepEqual([field('s', 'entryset'), field('a', 'inset'), field('s', 'sortinit')], ['b,a', 's', 'P']);
});

test('a dynamic set needs no entry', async (t) => {
  const { field } = await build(t, MEMBERS, { cite: ['<citekey type="set" members="a,b">s</citekey>', 's'] });
  t.deepEqual([field('s', 'entrytype'), field('b', 'inset')], ['set', 's']);
});

test('a related entry is cloned under the hash of its key', async (t) => {
  const { field } = await build(t, '@book{x, related = {a}} @book{a, title = {A}, related = {x}}', {
    cite: ['x'],
    unlikeBiber: true,
  });
  const md5OfA = '0cc175b9c0f1b6a831c399e269772661';
  t.deepEqual([field('x', 'related'), field(md5OfA, 'clonesourcekey')], [md5OfA, 'a']);
});

test('an earlier source outweighs a later one', async (t) => {
  const files = { 'more.bib': '@book{a, title = {Later}} @book{b, title = {B}}' };
  const { column } = await build(t, '@book{a, title = {A}}', { files, sources: ['refs.bib', 'more.bib'] });
  t.deepEqual(column('title'), { a: 'A', b: 'B' });
});

test('a warning in the .bbl names no source for an entry that is cited by an alias, as in Biber', async (t) => {
  t.regex((await build(t, '@book{a, ids = {old}, date = {soon}}', { cite: ['old'] })).text, /Entry 'a' \(\): Invalid/);
});
