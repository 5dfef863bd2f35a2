import test, { type ExecutionContext } from 'ava';
import { bibts } from '../support/command.js';
import { scratchFolder } from '../support/tex.js';

/** The entries as `key [label] text`. The template is muss, and then these statements. */
async function listed(t: ExecutionContext, bib: string, statements = '', cited = '*', warnings = /^$/) {
  const folder = scratchFolder(t, {
    'refs.bib': bib,
    'house.tpl': `include muss\n${statements}`,
    'paper.aux': `\\citation{${cited}}\n\\bibdata{refs}`,
  });
  const { stdout, stderr } = await bibts(folder, ['--render', 'house.tpl', '--output-file=-', 'paper.aux']);
  t.regex(stderr, warnings);
  return Array.from(stdout.matchAll(/^\\bibitem\[\{(.*)\}\]\{(.*)\}\n(.*)/gm), ([, label, key, text]) =>
    `${key} [${label}] ${text}`.replaceAll('{}', '').replace(/\\emph\{(.*?)\}/g, '*$1*'),
  );
}

const book = (key: string, author: string, more = '', title = 'T') =>
  `@book{${key}, author = {${author}}, title = {${title}}, ${more.includes('date') ? '' : 'year = 2001,'} ${more}}\n`;

const VOLUMES = book('two', 'Berg, Ida', 'volume = 2') + book('one', 'Berg, Ida', 'volume = 1');

test('the volume decides the order and the letters last', async (t) => {
  t.deepEqual(await listed(t, VOLUMES), [
    'one [Berg 2001a] Berg, Ida. 2001a. *T*.',
    'two [Berg 2001b] Berg, Ida. 2001b. *T*.',
  ]);
});

for (const statement of ['options.biblatex_rules = False', "options.citation_order = 'citenumber'"]) {
  test(`the letters follow the other order under ${statement}`, async (t) => {
    t.is((await listed(t, VOLUMES, statement))[0], 'two [Berg 2001a] Berg, Ida. 2001a. *T*.');
  });
}

test('labels tell namesakes, long lists and ranges of years apart without letters', async (t) => {
  const bib = [
    book('al', 'Lund, Al'),
    book('bea', 'Lund, Bea'),
    book('bo', 'Lund, Bo'),
    book('range', 'Lund, Bo', 'date = {2001/2003}', 'U'),
    book('orr', 'Moor, K and Orr, M and Pace, N and Quist, O'),
    book('roux', 'Moor, K and Roux, M and Pace, N and Quist, O'),
  ];
  t.deepEqual(
    (await listed(t, bib.join(''))).map((line) => /\[(.*?)\]/.exec(line)?.[1]),
    [
      'A. Lund 2001',
      'Bea Lund 2001',
      'Bo Lund 2001',
      'Bo Lund 2001\\bibdatedash 2003',
      'Moor, Orr, et~al. 2001',
      'Moor, Roux, et~al. 2001',
    ],
  );
});

test("a parent's sort key and options are not inherited, and a frequent parent is listed", async (t) => {
  const part = (key: string) => `@inproceedings{${key}, author = {${key}, A}, title = {T}, crossref = {whole}}`;
  const whole = '@proceedings{whole, title = {W}, year = 2001, key = {M}, options = {useauthor=false}}';
  t.deepEqual(await listed(t, part('Zorn') + part('Berg') + whole, '', 'Zorn,Berg'), [
    'Berg [Berg 2001] Berg, A. 2001. T. In *W*.',
    'whole [W 2001] *W* (2001).',
    'Zorn [Zorn 2001] Zorn, A. 2001. T. In *W*.',
  ]);
});

const SINGLE = [
  [
    'useprefix=false',
    book('k', 'van Dam, Piet', 'options = {useprefix=false}'),
    '[Dam 2001] Dam, Piet van. 2001. *T*.',
  ],
  ['useauthor=false', book('k', 'Berg, Ida', 'options = {useauthor=false}'), '[T 2001] *T*. 2001.'],
  [
    'maxnames',
    book('k', 'Berg, I and Dam, P', 'options = {maxnames=1}'),
    '[Berg et~al. 2001] Berg, I et~al. 2001. *T*.',
  ],
  [
    'usetranslator and url=false',
    '@misc{k, translator = {Berg, I}, title = {T}, year = 2001, url = {u}, options = {usetranslator, url=false}}',
    '[Berg 2001] Berg, I, trans. (2001). *T*.',
  ],
  ['a sentence that ends in brackets', book('k', 'Berg, I', '', 'T (why?)'), '[Berg 2001] Berg, I. 2001. *T (why?)*'],
  [
    'a range of days',
    '@misc{k, author = {Berg, I}, title = {T}, date = {2012-02-08/2012-02-11}}',
    '[Berg 2012] Berg, I (February 8--11, 2012). *T*.',
  ],
  [
    'a range of months',
    '@misc{k, author = {Berg, I}, title = {T}, date = {2012-02/2012-03}}',
    '[Berg 2012] Berg, I (February--March 2012). *T*.',
  ],
  [
    'a following page',
    '@article{k, author = {Berg, I}, title = {T}, year = 2001, pages = {9\\psq}}',
    '[Berg 2001] Berg, I. 2001. T. In 9~sq.',
  ],
  [
    'open ranges of pages',
    '@article{k, author = {Berg, I}, title = {T}, year = 2001, pages = {3+, 9-}}',
    '[Berg 2001] Berg, I. 2001. T. In 3+, 9--.',
  ],
  [
    'spaces in its DOI',
    '@article{k, author = {Berg, I}, title = {T}, journal = {J}, year = 2001, doi = {10.1000/a b}}',
    '[Berg 2001] Berg, I. 2001. T. In *J*. \\nolinkurl{doi:10.1000/ab}.',
  ],
  [
    'characters that no address may have',
    '@article{k, author = {Berg, I}, title = {T}, journal = {J}, year = 2001, url = {http://a.org/"b"|c}}',
    '[Berg 2001] Berg, I. 2001. T. In *J*. \\url{http://a.org/%22b%22%7Cc}.',
  ],
] as const;

for (const [what, bib, line] of SINGLE) {
  test(`an entry with ${what}`, async (t) => t.deepEqual(await listed(t, bib), [`k ${line}`]));
}

const SET = `@set{s, entryset = {a,b}} @misc{a, author = {Berg, I}, year = 2001} ${book('b', 'Dam, P', 'note = {N.}')}`;

test('a set holds its members, and skipbib hides an entry', async (t) => {
  t.deepEqual(await listed(t, SET + book('hidden', 'Holm, O', 'options = {skipbib=true}')), [
    's [Berg 2001] Berg, I (2001); Dam, P. 2001. *T*. [N.].',
  ]);
});

test('several names and items have a comma before et al.', async (t) => {
  t.deepEqual(await listed(t, book('a', 'Berg, I and Dam, P and others', 'publisher = {X and Y and others}')), [
    'a [Berg, Dam, et~al. 2001] Berg, I, P Dam, et~al. 2001. *T*. X, Y, et~al.',
  ]);
});

test('a full stop follows an address that ends in one', async (t) => {
  t.regex((await listed(t, book('a', 'Berg, I', 'url = {a.org/b.}')))[0], /\\url\{a\.org\/b\.\}\.$/);
});

test('what follows the first month is not printed', async (t) => {
  for (const rest of ['"~24"', '"/" # jun', '", " # jun']) {
    const bib = `@misc{a, author = {Berg, I}, year = 2001, month = may # ${rest}}`;
    t.deepEqual(await listed(t, bib, '', '*', /legacy-date/), ['a [Berg 2001] Berg, I (May 2001).']);
  }
});

test('no full stop follows a mark at the end of a field, even in quotes', async (t) => {
  for (const publisher of ['"X, Inc."', "`X?'", '«X.»', 'X,', 'X:'])
    t.deepEqual(await listed(t, book('a', 'Berg, I', `publisher = {${publisher}}`)), [
      `a [Berg 2001] Berg, I. 2001. *T*. ${publisher}`,
    ]);
});

for (const [language, printed] of [
  ['en-US', ' en-US.'],
  ['american', ''],
  ['langgerman', ' German.'],
  ['english and french', ' English \\& French.'],
  ['greek and french and latin and german', ' Greek et~al.'],
])
  test(`the language ${language} is printed as biblatex does`, async (t) => {
    t.deepEqual(await listed(t, `@misc{a, author = {Berg, I}, title = {T}, year = 2001, language = {${language}}}`), [
      `a [Berg 2001] Berg, I (2001). *T*.${printed}`,
    ]);
  });

test('a member that is cited by its key keeps a \\bibitem', async (t) => {
  t.is((await listed(t, SET, '', 's,b'))[1], 'b [Dam 2001] Dam, P. 2001. *T*. [N.]');
});

test('entries that are related to each other are printed once in each', async (t) => {
  const bib = `@misc{a, author = {Berg, I}, year = 2001, related = {b}, relatedtype = {reprintof}}
    ${book('b', 'Dam, P', 'related = {a}')}`;
  t.deepEqual(await listed(t, bib, '', 'a'), ['a [Berg 2001] Berg, I (2001). Repr. of P Dam. 2001. *T*.']);
});

test('a citation in a note is spelled out with all names, unless its entry is not listed', async (t) => {
  const note = String.raw`note = {\cite[3]{b}; \textcite[see][]{b}; \cite{other}}`;
  const [first] = await listed(t, book('a', 'Berg, I', note) + book('b', 'Cole, A and Dee, B and Eck, C and Fay, D'));
  const names = String.raw`\nocite{b}Cole, Dee, Eck \& Fay`;
  t.is(first, String.raw`a [Berg 2001] Berg, I. 2001. *T*. [${names} 2001: 3; ${names} (see 2001); \cite{other}]`);
});
