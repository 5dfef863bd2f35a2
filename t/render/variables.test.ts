import test from 'ava';
import { entry } from './support.js';

const THREE = 'Gazdar, Gerald and Klein, Ewan and Sag, Ivan A.';
const names = (options: string, author: string) => entry(`${options}\narticle = <authorlist>`, { author });

test('any field is a variable', (t) => {
  const fields =
    'booktitle chapter eid institution nationality note number organization publisher series version video';
  for (const field of fields.split(' ')) t.is(entry(`article = <${field}>`, { [field]: 'value' }), 'value');
});

test('BibTeX and biblatex spellings name the same field', (t) => {
  const fields = { journaltitle: 'J', location: 'L', institution: 'I' };
  t.is(entry('article = <journal> <journaltitle> <address> <location> <school>', fields), 'J J L L I');
});

test('authorlist joins one, two and more names', (t) => {
  t.is(names('', 'Beethoven, Ludwig, van'), 'Ludwig van Beethoven');
  t.is(names('', 'Aristotle and King, Martin Luther, , Jr.'), 'Aristotle and Martin Luther King Jr.');
  t.is(names('', THREE), 'Gerald Gazdar, Ewan Klein, and Ivan A. Sag');
});

test('authorlist_format puts the last name first in all names, or in the first', (t) => {
  const format = (name: string) => names(`options.authorlist_format = '${name}'`, THREE);
  t.is(format('first_name_first'), 'Gerald Gazdar, Ewan Klein, and Ivan A. Sag');
  t.is(format('last_name_first'), 'Gazdar, Gerald, Klein, Ewan, and Sag, Ivan A.');
  t.is(format('first_author_last_name_first'), 'Gazdar, Gerald, Ewan Klein, and Ivan A. Sag');
});

test('given names may be cut to initials', (t) => {
  t.is(names('options.use_firstname_initials = True', 'Sartre, Jean-Paul Charles'), 'J.-P.~C. Sartre');
});

test('"and others" and lists over max_names end in et al.', (t) => {
  t.is(names('', 'Gazdar, Gerald and Klein, Ewan and others'), 'Gerald Gazdar, Ewan Klein et~al.');
  t.is(names('options.max_names = 2', THREE), 'Gerald Gazdar et~al.');
});

test('editorlist takes the suffix for its number, and editor none', (t) => {
  const template = "options.editor_suffix = ', ed'\noptions.editors_suffix = ', eds'\narticle = <editorlist>; <editor>";
  t.is(entry(template, { editor: 'Cole' }), 'Cole, ed; Cole');
  t.is(entry(template, { editor: 'Cole and Morgan' }), 'Cole and Morgan, eds; Cole and Morgan');
});

test('edition_ordinal makes an ordinal of a number and keeps words', (t) => {
  const editions = ['1', '2', '3', '4', '11', '12', '21', '113', 'Revised'];
  t.is(
    editions.map((edition) => entry('article = <edition_ordinal>', { edition })).join(' '),
    '1st 2nd 3rd 4th 11th 12th 21st 113th Revised',
  );
});

const PAGES = [
  ['a single page', '353', '353 / 353 / none / p. 353'],
  ['a range', '353--457', '353--457 / 353 / 457 / pp. 353--457'],
  ['a range with a hyphen', 'iv-x', 'iv--x / iv / x / pp.~iv--x'],
  ['a list', '3,439, 519--520', '3, 439, 519--520 / 3, 439, 519--520 / none / pp.~3, 439, 519--520'],
  ['an open range', '353+', '353~ff. / 353~ff. / none / pp. 353~ff.'],
  ['free text', 'back-cover,passim', 'back-cover,passim / back-cover,passim / none / back-cover,passim'],
];

for (const [what, pages, expected] of PAGES) {
  test(`pages may be ${what}`, (t) => {
    t.is(entry('article = <pages> / <startpage> / [<endpage>|none] / <pages_labelled>', { pages }), expected);
  });
}

test('dates are put together from their parts', (t) => {
  const fields = { year: '1997', month: '8', urlyear: '2022', urlmonth: '3', urlday: '9' };
  t.is(entry('article = <monthname> <date> <urldate>', fields), 'August 1997-08 2022-03-09');
  t.is(entry("options.date_format = 'DD.MM.YYYY'\narticle = <urldate>", fields), '09.03.2022');
});

test('type spells out the keys of biblatex', (t) => {
  t.is(entry('article = <type>', { type: 'mathesis' }), "Master's thesis");
  t.is(entry('article = <type>', { type: 'Memo' }), 'Memo');
});

test('verbatim fields are escaped in text and left alone in \\url', (t) => {
  const url = 'a_b%20#c~d--e';
  t.is(entry('article = <url>', { url }), 'a\\_b\\%20\\#c\\textasciitilde{}d-{}-e');
  t.is(entry('article = \\url{x/<url>}', { url }), `\\url{x/${url}}`);
  t.is(entry('article = \\url{<url>}.', { url: 'ü {?' }), '\\url{%C3%BC%20%7B?}.');
});

test("a URL inside another command's argument does not start a TeX comment", (t) => {
  t.is(entry('article = \\emph{\\url{<url>}}', { url: 'a%20b' }), '\\emph{\\texttt{a\\%20b}}');
  t.is(entry('article = \\emph{\\href{<url>}{<url>}}', { url: 'a_%20' }), '\\emph{\\href{a_\\%20}{a\\_\\%20}}');
});
