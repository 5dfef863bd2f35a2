import test from 'ava';
import { createHash } from 'node:crypto';
import { books, build } from '../support/command.js';

const md5 = (text: string) => createHash('md5').update(text).digest('hex');
const byKey = (values: Record<string, unknown>) =>
  Object.keys(values)
    .sort()
    .map((key) => values[key]);

test('the label name is the first that an entry has and may use', async (t) => {
  const bib = '@book{a, author = {A}, editor = {E}} @book{b, author = {A}, editor = {E}, options = {useauthor=false}}';
  t.deepEqual((await build(t, bib)).column('labelnamesource'), { a: 'author', b: 'editor' });
});

test('namehash covers the visible names, and fullhash all', async (t) => {
  const { field } = await build(t, books('author', ['Moss, Ida and B and C and D']));
  t.deepEqual([field('k0', 'namehash'), field('k0', 'fullhash')], [md5('MossIda+'), md5('MossIdaBCD')]);
});

const NAMESAKES = books('author', ['Moss, Ida', 'Moss, Ivo', 'Moss, Tom', 'Pell, Tom']);
for (const [uniquename, levels] of Object.entries({ full: '2210', init: '1110', false: '' })) {
  test(`uniquename=${uniquename}`, async (t) => {
    const { column } = await build(t, NAMESAKES, { options: { uniquename } });
    t.is(
      byKey(column('author'))
        .map((list) => /\bun=(\d)/.exec(`${list}`)?.[1])
        .join(''),
      levels,
    );
  });
}

test('uniquelist shows names until lists differ; minyear only within a year', async (t) => {
  const bib = `@book{a, author = {A and B and C and D}, year = 2001} @book{b, author = {A and B and X and D}, year = 2002}`;
  const lengths = async (uniquelist: string) =>
    byKey((await build(t, bib, { options: { uniquelist } })).column('author')).map(
      (list) => /ul=(\d)/.exec(`${list}`)?.[1],
    );
  t.deepEqual(await lengths('true'), ['3', '3']);
  t.deepEqual(await lengths('minyear'), [undefined, undefined]);
});

test('extradate counts the works of a name in a year, and extraname all of them, in sorted order', async (t) => {
  const bib = `${books('title', ['Z', 'A'], 'author = {Moss}, year = 2001')} @book{k2, author = {Moss}, year = 2002}`;
  const { column } = await build(t, bib);
  t.deepEqual(byKey(column('extradate')), ['2', '1', undefined]);
  t.deepEqual(byKey(column('extraname')), ['2', '1', '3']);
});

test('alphabetic labels follow the template', async (t) => {
  const authors = ['Mossberg', 'Moss and Pell', 'Moss and B and C and D', 'van Zee', 'Öster', 'Mosley'];
  const { column } = await build(t, books('author', authors, 'year = 2001'), { options: { labelalpha: 1 } });
  t.deepEqual(byKey(column('labelalpha')), ['Mos01', 'MP01', 'Mos+01', 'vZee01', 'Öst01', 'Mos01']);
  t.like(column('extraalpha'), { k5: '1', k0: '2', k1: undefined });
});

test('a label of variable width grows until it is unique', async (t) => {
  const xml = `<labelalphatemplate type="global"><labelelement order="1">
    <labelpart substring_width="v">labelname</labelpart></labelelement></labelalphatemplate>`;
  const spec = { options: { labelalpha: 1 }, xml, without: ['labelalphatemplate'] };
  const { column } = await build(t, books('author', ['Moss', 'Mott', 'Pell']), spec);
  t.deepEqual(byKey(column('labelalpha')), ['Mos', 'Mot', 'P']);
});

test('singletitle, uniquetitle and uniquework', async (t) => {
  const bib = `@book{a, author = {Moss}, title = {One}} @book{b, author = {Moss}, title = {Two}}
    @book{c, author = {Pell}, title = {Two}}`;
  const { column } = await build(t, bib, { options: { singletitle: 1, uniquetitle: 1, uniquework: 1 } });
  t.deepEqual(byKey(column('singletitle')), [undefined, undefined, 'true']);
  t.deepEqual(byKey(column('uniquetitle')), ['true', undefined, undefined]);
  t.deepEqual(byKey(column('uniquework')), ['true', 'true', 'true']);
});

test("a list's option stays in force for the entry's later lists", async (t) => {
  const bib = `@book{a, author = {A and B and C and D}}
    @book{b, afterword = {uniquelist=false and Z}, author = {A and B and X and D}}`;
  const { field } = await build(t, bib, { options: { uniquename: 'false', uniquelist: 'true' } });
  t.notRegex(`${field('a', 'author')}`, /ul=/);
});

test('an undeclared template for labels or sorting is blank, with a warning', async (t) => {
  const options = 'labelalphanametemplatename=own, sortingnamekeytemplatename=own';
  const bib = `@book{a, author = {Zee}, year = 2001, options = {${options}}} @book{b, author = {Ash}, year = 2001}`;
  const { keys, field, codes } = await build(t, bib, { options: { labelalpha: 1 } });
  t.deepEqual([keys, field('a', 'labelalpha'), codes], [['a', 'b'], '01', ['unknown-template', 'unknown-template']]);
});
