import type { ExecutionContext } from 'ava';
import { exampleFolder, latexmkWithBibts, pdfText, testWith } from '../support/tex.js';

const test = testWith('latexmk', 'pdflatex', 'pdftotext');

let built: string | undefined;

function exampleText(t: ExecutionContext) {
  if (built === undefined) {
    const folder = exampleFolder(t, 'muss');
    latexmkWithBibts(folder, 'muss');
    // pdftotext takes the stretch inside a URL for spaces.
    built = pdfText(folder, 'muss.pdf').replace(/ ?([/:]) ?(?=\/)/g, '$1');
  }
  return built;
}

const FORMS = {
  'a citation in the text with a page': 'Papineni et al. (2002: 311) score',
  'several citations in parentheses': '(Church & Hanks 1990, Shannon 1948)',
  'a citation of three names': '(Bahdanau, Cho & Bengio 2014)',
  'a citation with both notes': '(see Grice 1975: 45–46)',
  'letters for works of one year': '(Montague 1970a, Montague 1970b)',
  'a cited name with its prefix': 'de Marneffe & Manning (2008)',
  'an article': 'Montague, Richard. 1970b. Universal grammar. In Theoria 36(3), 373–398.',
  'a book in a series, without address': 'Chomsky, Noam. 1957. Syntactic structures (Janua Linguarum 4). Mouton.',
  'an edition': 'Martin. 2009. Speech and language processing. 2nd edn. Prentice Hall.',
  'a collection': 'Cole, Peter & Jerry L. Morgan (eds.). 1975. Speech acts (Syntax and Semantics 3). Academic Press.',
  'a part of a collection':
    'Grice, H. Paul. 1975. Logic and conversation. In Peter Cole & Jerry L. Morgan (eds.), Speech acts ' +
    '(Syntax and Semantics 3), 41–58. Academic Press.',
  'all names, the first inverted': 'Papineni, Kishore, Salim Roukos, Todd Ward & Wei-Jing Zhu. 2002.',
  'a paper with its DOI, and neither URL nor publisher': 'Linguistics, 311–318. doi:10.3115/1073083.1073135. Ross',
  'a URL with its date': 'https://arxiv.org/abs/1409.0473 (accessed on 01/15/2024).',
  'a thesis': 'Ross, John Robert. 1967. Constraints on variables in syntax (PhD thesis at MIT).',
  'a report': 'Project (Technical report MS-CIS-90-47 at University of Pennsylvania).',
  'a name sorted under its prefix': 'Academic Press. De Marneffe, Marie-Catherine & Christopher D. Manning. 2008.',
};

for (const [what, form] of Object.entries(FORMS)) {
  test(`MUSS prints ${what}`, (t) => {
    const text = exampleText(t);
    t.true(text.includes(form), `'${form}' is not in: ${text}`);
  });
}

test('MUSS ends an entry with its note in brackets, and no full stop', (t) => {
  t.regex(exampleText(t), /379–423\. \[First of two parts\]$/);
});
