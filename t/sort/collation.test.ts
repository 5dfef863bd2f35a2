import test from 'ava';
import { CollationTables, Collator, resolveLocale, type CollationOptions } from '../../src/sort/collation/collator.js';

const BIBER_DEFAULTS: CollationOptions = {
  locale: 'en-US',
  level: 4,
  variable: 'non-ignorable',
  upperBeforeLower: true,
};

const collatorWith = (options: Partial<CollationOptions>, tables?: CollationTables): Collator =>
  new Collator({ ...BIBER_DEFAULTS, ...options }, tables);

const sorts = test.macro((t, options: Partial<CollationOptions>, texts: string[]) => {
  const collator = collatorWith(options);
  const keyOf = (text: string): string => collator.sortKey(text.normalize('NFD'));
  t.deepEqual(
    texts.toReversed().sort((left, right) => Number(keyOf(left) > keyOf(right)) - Number(keyOf(left) < keyOf(right))),
    texts,
  );
});

test('letters outweigh accents, and accents case', sorts, {}, ['Role', 'role', 'Rôle', 'rôle', 'roles']);
test('lower case can come first', sorts, { upperBeforeLower: false }, ['role', 'Role']);
test('punctuation counts', sorts, {}, ["D'Ydewalle", 'D’Alessandro', 'Dean']);
test('shifted punctuation only breaks ties', sorts, { variable: 'shifted' }, ['death', 'de luge', 'deluge']);
test('Swedish puts three letters after z', sorts, { locale: 'sv-SE' }, ['z', 'å', 'ä', 'ö']);
test('German phone books expand umlauts', sorts, { locale: 'de_DE_phonebook' }, ['Mueller', 'Müller', 'Muffler']);
test('Czech has the letter ch', sorts, { locale: 'cs' }, ['cz', 'hz', 'cha', 'i']);
test('Canadian French reads accents backwards', sorts, { locale: 'fr-CA' }, ['cote', 'côte', 'coté', 'côté']);
test('pinyin orders ideographs by sound', sorts, { locale: 'zh_pinyin' }, ['北', '上', '中']);

test('shows keys as Perl does', (t) => {
  t.is(collatorWith({ level: 1 }).viewSortKey('A'), '[1FA2 | | |]');
  t.is(collatorWith({}).viewSortKey('A'), '[1FA2 | 0020 | 0002 | |]');
  t.is(collatorWith({}).viewSortKey(''), '[| | | |]');
  t.is(collatorWith({ level: 1 }).viewSortKey('一'), '[FB40 CE00 | | |]');
});

test('a contraction reaches over a mark of another class only', (t) => {
  const collator = collatorWith({ locale: 'sv', level: 1 });
  t.is(collator.sortKey('a\u0323\u030a'), collator.sortKey('å'));
  t.is(collator.sortKey('a\u0301\u030a'), collator.sortKey('a'));
});

test('a Hangul syllable sorts as its jamo', (t) => {
  const collator = collatorWith({});
  t.is(collator.sortKey('한글'), collator.sortKey('한글'.normalize('NFD')));
});

test('a long text outgrows the buffers and leaves nothing behind', (t) => {
  const collator = collatorWith({});
  const [primaries = '', secondaries = '', tertiaries = ''] = collator.sortKey('aßé').split('\0');
  const levels = [primaries, secondaries, tertiaries].map((weights) => weights.repeat(50_000));
  t.true(collator.sortKey('aßé'.repeat(50_000)) === `${levels.join('\0')}\0\0`);
  t.is(collator.sortKey('a'), collatorWith({}).sortKey('a'));
});

test('locales that share tables do not affect each other', (t) => {
  const tables = new CollationTables();
  collatorWith({ locale: 'sv' }, tables).sortKey('å');
  t.is(collatorWith({}, tables).sortKey('å'), collatorWith({}).sortKey('å'));
});

test('resolves locale names', (t) => {
  t.deepEqual(
    ['de-DE', 'de_DE_phonebook', 'es-trad', 'es__traditional', 'sr-Latn-RS', 'klingon'].map(
      (name) => resolveLocale(name).name,
    ),
    ['default', 'de__phonebook', 'es__traditional', 'es__traditional', 'sr_Latn', 'default'],
  );
});
