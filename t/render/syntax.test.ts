import test from 'ava';
import { renderBibliography } from '../../src/render/index.js';
import { entry, firstEntry, item, parse, render } from './support.js';

test('a definition gives the format of its entry type', (t) => {
  const template =
    "article = <authorlist>, ``<title>,'' <journal>, <volume>, [<startpage>--<endpage>|<eid>|]  (<year>). [<note>.]";
  const fields = { title: 'Universal grammar', journaltitle: 'Theoria', volume: '36', pages: '373--398', year: '1970' };
  t.is(
    entry(template, { author: 'Montague, Richard', ...fields }),
    "Richard Montague, ``Universal grammar,'' Theoria, 36, 373--398 (1970).",
  );
});

test('a line that starts with # is a comment, and so is the rest of a line after ##', (t) => {
  t.is(entry('# [\n  ## <\narticle = <title> ## not [this', { title: 'T' }), 'T');
});

test('a single # is a symbol, as % is', (t) => {
  t.is(entry('article = #<number> \\#2 5% 6\\%', { number: '1' }), '\\#1 \\#2 5\\% 6\\%');
});

test('three dots continue a line, and any line ending will do', (t) => {
  t.is(entry('\uFEFFarticle = a ...\r\n  # comment\r  b\nbook = c d'), 'a b');
});

test('an undefined variable prints ??? and warns', (t) => {
  const { text, warnings } = render('article = <title>, <year>', { key: 'a', year: '2000' });
  t.is(firstEntry(text), '???, 2000');
  t.deepEqual(warnings, [{ key: 'a', message: 'the template needs <title>' }]);
});

test('undefstr replaces ???', (t) => {
  t.is(entry("options.undefstr = '(missing)'\narticle = <title>"), '(missing)');
});

test('an optional block is skipped in silence unless all its variables are defined', (t) => {
  const template = 'article = T[, <volume>(<number>)]';
  t.is(entry(template, { volume: '1', number: '2' }), 'T, 1(2)');
  t.is(entry(template, { volume: '1', number: '' }), 'T');
  t.deepEqual(render(template, {}).warnings, []);
});

test('the first cell that is defined is printed', (t) => {
  const template = 'article = [a<a>|b<b>|c<c>]';
  t.is(entry(template, { a: '1', b: '2' }), 'a1');
  t.is(entry(template, { b: '2', c: '3' }), 'b2');
  t.is(entry(template, { c: '3' }), 'c3');
});

test('the last of several cells is required', (t) => {
  const { text, warnings } = render('article = [<a>|no.~<b>]', {});
  t.is(firstEntry(text), 'no.~???');
  t.deepEqual(warnings, [{ key: 'k', message: 'the template needs <a> or <b>' }]);
  t.is(entry('article = [<year>|no date]'), 'no date');
});

test('an empty last cell stands for ???', (t) => {
  t.is(entry('article = [p.~<pages>|]'), '???');
  t.is(entry('article = [p.~<pages>|]', { pages: '3' }), 'p.~3');
});

test("a last cell of '' makes all cells optional", (t) => {
  const { text, warnings } = render("article = T[<a>|<b>|'']", {});
  t.is(firstEntry(text), 'T');
  t.deepEqual(warnings, []);
});

test('escapes give the bare symbols, inside blocks too', (t) => {
  t.is(entry('article = \\cmd{\\makeopenbracket}x{\\makeclosebracket}'), '\\cmd[x]');
  t.is(entry('article = [${\\makelessthan}<a>{\\makeverticalbar}{\\makegreaterthan}$]', { a: '1' }), '$<1|>$');
});

test('the text of a field is not read as a template', (t) => {
  t.is(entry('article = [<title>]', { title: '[<year>|$&]', year: '2000' }), '[<year>|$&]');
});

test('capitals are left as they are', (t) => {
  t.is(entry('article = <title>', { title: 'the DNA of {T}hings' }), 'the DNA of {T}hings');
});

test('an entry type may stand for another, in every language', (t) => {
  const template = 'incollection = in <title>\ninbook = incollection\nincollection.french = dans <title>';
  t.is(entry(template, { entrytype: 'inbook', title: 'T' }), 'in T');
  t.is(entry(template, { entrytype: 'inbook', title: 'T', language: 'french' }), 'dans T');
});

test('definitions come in any order and any case', (t) => {
  const template = 'Book = a book\nARTICLE = <Lead>\npart.lead = <authorlist>\noptions.use_firstname_initials = True';
  t.is(entry(template, { author: 'Grice, Paul' }), 'P. Grice');
});

test('BibTeX types find the entries that source maps made of them', (t) => {
  const template = 'phdthesis = a PhD\nmastersthesis = an MA\ntechreport = a TR\nconference = a paper';
  t.is(entry(template, { entrytype: 'thesis', type: 'phdthesis' }), 'a PhD');
  t.is(entry(template, { entrytype: 'thesis', type: 'mathesis' }), 'an MA');
  t.is(entry(template, { entrytype: 'report', type: 'Memo' }), 'a TR');
  t.is(entry(template, { entrytype: 'inproceedings' }), 'a paper');
  t.is(entry(`${template}\nthesis = a thesis`, { entrytype: 'thesis', type: 'Habilitation' }), 'a thesis');
});

test('a type without a format takes the default, or warns', (t) => {
  t.is(entry('default = any <title>', { entrytype: 'constructor', title: 'T' }), 'any T');
  const { text, warnings } = render('book = <title>', {});
  t.is(firstEntry(text), '???');
  t.regex(warnings[0].message, /no format for the type 'article'/);
});

test('a part is a variable that is undefined when it is empty or lacks something', (t) => {
  const template = 'part.link = <url>[ (<urlyear>)]\npart.tail = [<note>]\narticle = T[, <link>][; <tail>]';
  t.is(entry(template, { url: 'u', urlyear: '2020', note: 'n' }), 'T, u (2020); n');
  t.is(entry(template, { url: 'u' }), 'T, u');
  t.is(entry(template, { urlyear: '2020' }), 'T');
});

test("a format for the entry's language overrides the default, whichever comes first", (t) => {
  const template = 'article.german = auf Deutsch\narticle = in English\narticle.naustrian = in Wien';
  t.is(entry(template, { language: 'german' }), 'auf Deutsch');
  t.is(entry(template, { language: 'ngerman' }), 'auf Deutsch');
  t.is(entry(template, { language: 'langgerman' }), 'auf Deutsch');
  t.is(entry(template, { language: 'naustrian' }), 'in Wien');
  t.is(entry(template, { language: 'polish' }), 'in English');
  t.is(entry(template), 'in English');
});

test('parts and options have language variants too', (t) => {
  const template = "article = <in> <pages>\npart.in = In\npart.in.french = Dans\noptions.page_dash.french = '-'";
  t.is(entry(template, { pages: '1--2' }), 'In 1--2');
  t.is(entry(template, { pages: '1--2', language: 'french' }), 'Dans 1-2');
});

test('files include files, and a later definition replaces an earlier one', (t) => {
  const files = { base: "include 'my words'\narticle = <in> <title>", 'my words': 'part.in = In' };
  const text = (template: string) => renderBibliography(parse(template, files), [item({ title: 'T' })], '').text;
  t.is(firstEntry(text('include base')), 'In T');
  t.is(firstEntry(text('include base\ninclude base\npart.in = Within')), 'Within T');
});

test('a full stop is not doubled after . ? or !', (t) => {
  for (const title of ['Inc.', 'Why?', 'Go!', '{Why?}']) {
    t.is(entry('article = <title>. Next', { title }), `${title} Next`);
    t.is(entry('article = \\emph{<title>}[<note>].', { title }), `\\emph{${title}}`);
  }
  t.is(entry('article = <title>.', { title: 'Plain' }), 'Plain.');
  t.is(entry('article = <title>...,', { title: 'Why?' }), 'Why?...,');
});

test('a command does not run into the text next to it', (t) => {
  t.is(entry('article = {\\em<title>}', { title: 'T' }), '{\\em T}');
  t.is(entry('article = <title> book', { title: '\\TeX' }), '\\TeX{} book');
});
