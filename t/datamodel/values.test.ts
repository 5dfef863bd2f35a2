import test from 'ava';
import { books, build } from '../support/command.js';
import { controlFile } from '../support/control.js';

const DATES = {
  '2001-02-03': { year: '2001', month: '2', day: '3', dateera: 'ce' },
  '2001/2003-04': { year: '2001', endyear: '2003', endmonth: '4' },
  '2001/': { year: '2001', endyear: '', enddateunknown: 'true' },
  '2001/..': { year: '2001', endyear: '', enddateunknown: undefined },
  '1650~': { year: '1650', datecirca: 'true' },
  '1650?': { year: '1650', dateuncertain: 'true' },
  '-0043': { year: '43', dateera: 'bce' },
  '19XX': { year: '1900', endyear: '1999', dateunspecified: 'yearincentury' },
  '2001-22': { year: '2001', yeardivision: 'summer', month: undefined },
  '2001-02-03T04:05:06+01:00': { hour: '4', minute: '5', second: '6', timezone: '+01\\bibtzminsep 00' },
  '2001-02-30': { year: undefined },
};

test('dates are read as ISO 8601-2', async (t) => {
  const { field, codes } = await build(t, books('date', Object.keys(DATES)));
  Object.entries(DATES).forEach(([date, expected], index) => {
    const found = Object.keys(expected).map((name) => [name, field(`k${index}`, name)]);
    t.deepEqual(Object.fromEntries(found), expected, date);
  });
  t.deepEqual(codes, ['bad-date']);
});

test('with the julian option, early dates are turned', async (t) => {
  const { field } = await build(t, books('date', ['1500-03-10']), { options: { julian: 1 } });
  t.deepEqual([field('k0', 'month'), field('k0', 'day'), field('k0', 'datejulian')], ['2', '29', 'true']);
});

test('ranges are parted and measured', async (t) => {
  const { column } = await build(t, books('pages', ['10--15', '7', '3-', 'iv–ix', '1-2, 5', '123-7']));
  t.like(column('pages'), {
    k0: '10\\bibrangedash 15',
    k2: '3\\bibrangedash',
    k4: '1\\bibrangedash 2\\bibrangessep 5',
  });
  t.deepEqual(column('pages (length)'), { k0: '6', k1: '1', k2: '-1', k3: '6', k4: '3', k5: '5' });
});

test('a list is parted at "and" outside braces', async (t) => {
  const { field } = await build(t, books('publisher', ['Moss and {Salt and Sand} and others']));
  t.deepEqual([field('k0', 'publisher'), field('k0', 'morepublisher')], ['{2}{ {Moss} {Salt and Sand} }', 'true']);
});

test('a URL is written raw and encoded, and a verbatim field is not decoded', async (t) => {
  const { field } = await build(t, '@online{a, url = {https://example.org/ü b}, doi = {10.1/\\"a}}');
  t.deepEqual(
    ['urlraw', 'url', 'doi'].map((name) => field('a', name)),
    ['https://example.org/ü b', 'https://example.org/%C3%BC%20b', '10.1/\\"a'],
  );
});

test('annotations name a field, an item or a part', async (t) => {
  const { text } = await build(t, '@book{a, author = {Ida Moss}, author+an = {=all; 1=first; 1:family="own"}}');
  t.deepEqual(text.match(/\\annotation.*/g), [
    '\\annotation{field}{author}{default}{}{}{0}{all}',
    '\\annotation{item}{author}{default}{1}{}{0}{first}',
    '\\annotation{part}{author}{default}{1}{family}{1}{own}',
  ]);
});

test('ISBNs are converted and hyphenated', async (t) => {
  const { field } = await build(t, books('isbn', ['0306406152']), { flags: ['--isbn13', '--isbn-normalise'] });
  t.is(field('k0', 'isbn'), '978-0-306-40615-7');
});

test('a field that the data model lacks is left out', async (t) => {
  t.notRegex((await build(t, '@book{a, title = {T}, shelfmark = {9}}')).text, /shelfmark/);
});

test('an annotation field that the style declares is still an annotation', async (t) => {
  const control = controlFile().replace(
    '<bcf:fields>',
    '$&<bcf:field fieldtype="field" datatype="literal">date+an</bcf:field>',
  );
  const { text } = await build(t, '@book{a, date = {2001}, date+an = {=guessed}}', { files: { 'main.bcf': control } });
  t.deepEqual(text.match(/\\.*guessed.*/g), ['\\annotation{field}{date}{default}{}{}{0}{guessed}']);
});

test('a piece that is no range repeats the one before it, as in Biber, with a warning', async (t) => {
  const { field, codes } = await build(t, books('pages', ['1--2, -']));
  t.deepEqual([field('k0', 'pages'), codes], ['1\\bibrangedash 2\\bibrangessep 1\\bibrangedash 2', ['bad-range']]);
});
