import test from 'ava';
import { build } from '../support/command.js';
import { map } from '../support/control.js';

const BIB = '@book{a, title = {Salt and sand}, note = {N}} @article{b, title = {Moss}}';
const OVERWRITE = 'map_overwrite="1"';

test("biblatex's driver maps rename BibTeX's types and fields", async (t) => {
  const { field } = await build(t, '@phdthesis{a, school = {Ulm}, journal = {J}}');
  t.deepEqual(
    ['entrytype', 'type', 'institution', 'journaltitle'].map((name) => field('a', name)),
    ['thesis', 'phdthesis', '{1}{ {Ulm} }', 'J'],
  );
});

test('a replacement applies to every match', async (t) => {
  const maps = map([{ field_source: 'title', match: '\\b(\\w)', replace: '\\u$1' }]);
  t.is((await build(t, BIB, { maps })).field('a', 'title'), 'Salt And Sand');
});

test('a field is set only where it is absent, unless the map overwrites', async (t) => {
  const steps = [{ field_set: 'note', field_value: 'new' }];
  t.deepEqual((await build(t, BIB, { maps: map(steps) })).column('note'), { a: 'N', b: 'new' });
  t.deepEqual((await build(t, BIB, { maps: map(steps, OVERWRITE) })).column('note'), { a: 'new', b: 'new' });
});

test('a final step guards the later ones, which see its captures', async (t) => {
  const maps = map([
    { field_source: 'title', match: '(\\w+) and', final: 1 },
    { field_set: 'usera', field_value: '[$1]' },
  ]);
  t.deepEqual((await build(t, BIB, { maps })).column('usera'), { a: '[Salt]', b: undefined });
});

test('appendstrict appends only to what is there', async (t) => {
  const maps = map([{ field_set: 'note', field_value: '!', appendstrict: 1 }], OVERWRITE);
  t.deepEqual((await build(t, BIB, { maps })).column('note'), { a: 'N!', b: undefined });
});

test('a map can be for one type, and can drop an entry', async (t) => {
  const maps = map([{ entry_null: 1 }], '', '<per_type>article</per_type>');
  t.deepEqual((await build(t, BIB, { maps })).keys, ['a']);
});

test('foreach loops over fields', async (t) => {
  const maps = map([{ field_source: '$MAPLOOP', match: '^', replace: '>' }], 'map_foreach="title,note"');
  const { field } = await build(t, BIB, { maps });
  t.deepEqual([field('a', 'title'), field('a', 'note')], ['>Salt and sand', '>N']);
});

test('a map can make entries, and $MAPUNIQ is the same in every run', async (t) => {
  const maps = map(
    [
      { entry_new: 'x$MAPUNIQ', entry_newtype: 'misc' },
      { field_source: 'title' },
      { field_set: 'title', origfieldval: 1, entrytarget: 'x$MAPUNIQVAL' },
    ],
    'map_foreach="once"',
  );
  const [first, second] = await Promise.all([1, 2].map(() => build(t, BIB, { maps, unlikeBiber: true })));
  t.deepEqual(Object.values(first.column('title')), ['Moss', 'Moss', 'Salt and sand', 'Salt and sand']);
  t.is(first.text, second.text);
});

test('a construct that cannot be honoured is an error that names the map', async (t) => {
  const { diagnostics } = await build(t, BIB, { maps: map([{ field_source: 'title', match: '(?{ 1 })', final: 1 }]) });
  t.like(diagnostics, [{ severity: 'error', code: 'pattern' }]);
  t.regex(diagnostics[0].message, /'\(\?\{ 1 \}\)' of user map 1/);
});

test('code in a replacement is not run', async (t) => {
  const maps = map([{ field_source: 'title', match: 'Moss', replace: '@{[ 6 * 7 ]}' }]);
  t.deepEqual((await build(t, BIB, { maps })).codes, ['pattern']);
});
