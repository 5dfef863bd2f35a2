import test from 'ava';
import { books, build } from '../support/command.js';

/** The parts of a list's names, with TeX's delimiters made readable. */
function parts(list = '') {
  const readable = list
    .replace(/\\bibnamedelim\w /g, '~')
    .replace(/\\bibinit(period|delim |hyphendelim )/g, (_, kind) =>
      kind === 'period' ? '.' : kind === 'delim ' ? ' ' : '-',
    );
  return [...readable.matchAll(/\b(family|given|prefix|suffix)=\{(.*?)\}, \1i=\{(.*?)\}(?=,|\}\})/g)]
    .map(([, part, text, initials]) => `${part}=${text}/${initials}`)
    .join(' ');
}

const NAMES = {
  'Ida Moss': 'family=Moss/M. given=Ida/I.',
  'Moss, Ida Mary Ann': 'family=Moss/M. given=Ida~Mary~Ann/I. M. A.',
  'Jean-Luc de la Roche': 'family=Roche/R. given=Jean-Luc/J-L. prefix=de~la/d. l.',
  'van Zee, Jr., Tom': 'family=Zee/Z. given=Tom/T. prefix=van/v. suffix=Jr./J.',
  '{Salt and Sand Ltd}': 'family={Salt and Sand Ltd}/S.',
  '{\\\'E}mile Z{\\"o}ller': 'family=Zöller/Z. given=Émile/É.',
  'al-Rashid, Harun': 'family=al-Rashid/R. given=Harun/H.',
  'family=Moss, given=Christa, given-i={Ch}': 'family=Moss/M. given=Christa/Ch.',
};

test('names are split into parts and initials', async (t) => {
  const { field } = await build(t, books('author', Object.keys(NAMES)));
  t.deepEqual(
    Object.keys(NAMES).map((_, index) => parts(field(`k${index}`, 'author'))),
    Object.values(NAMES),
  );
});

test('an empty part between two commas is no suffix', async (t) => {
  const { field } = await build(t, books('author', ['van Zee, , Tom']), { unlikeBiber: true });
  t.is(parts(field('k0', 'author')), 'family=Zee/Z. given=Tom/T. prefix=van/v.');
});

test('"and others" cuts a list short', async (t) => {
  const { field } = await build(t, books('author', ['Ida Moss AND Tom Pell and others']));
  t.regex(`${field('k0', 'author')}`, /^\{2\}/);
  t.is(field('k0', 'moreauthor'), 'true');
});

for (const form of [
  'family = Zee, given = Tom, prefix = van, suffix = Jr.',
  'first => Tom, von => van, last => Zee, junior => Jr.',
]) {
  test(`'${form}' is read as the same name in BibTeX's form`, async (t) => {
    const { field } = await build(t, books('author', [form]), { unlikeBiber: true });
    t.is(parts(field('k0', 'author')), NAMES['van Zee, Jr., Tom']);
  });
}

test('a name with no family part is kept, with a warning', async (t) => {
  t.like((await build(t, books('author', ['moss, ida']))).diagnostics, [
    { severity: 'warning', code: 'no-family-name' },
  ]);
});

for (const name of [', Ida', 'A, B, C, D']) {
  test(`the name '${name}' is an error at its field`, async (t) => {
    t.like((await build(t, books('author', [name]))).diagnostics, [
      { severity: 'error', code: 'bad-name', column: 11 },
    ]);
  });
}

test('--fixinits parts run-together initials', async (t) => {
  const { field } = await build(t, books('author', ['A.B. Moss']), { flags: ['--fixinits'] });
  t.is(parts(field('k0', 'author')), 'family=Moss/M. given=A.~B./A. B.');
});
