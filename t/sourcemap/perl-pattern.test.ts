import test from 'ava';
import { PatternError, type PatternErrorKind } from '../../src/sourcemap/perl/errors.js';
import { compilePattern } from '../../src/sourcemap/perl/pattern.js';

const r = String.raw;

/** Each case gives the text with its matches in angle brackets. */
const CASES: [source: string, marked: string][] = [
  ['a*?', '<><a><>b<>'],
  ['a$', 'a\n<a>\n'],
  ['(?m)^.', '<a>b\n<c>'],
  [r`\Ga`, '<a><a>ba'],
  [r`\b\w+\b`, '<Mu\u0308ller>-<Ørn>'],
  [r`\d\s\h\R\N`, '<٣\x85\u00a0\r\nx>'],
  [r`\X`, '<e\u0301><\u1100\u1161><𝒜>'],
  ['a(?i:b)c|(?i)d', '<aBc> aBC <D>'],
  ['(?x) a b # comment', '<ab>'],
  ['(?i)straße', '<STRASSE>'],
  ['(?i)[ßk]', '<ss> <\u212a>'],
  ['(?>a+)a|b++b', 'aabb'],
  [r`a\Kb`, 'a<b>b'],
  ['(?<=a|bc)d', 'a<d>bc<d>cd'],
  [r`\A\p{L}{2}\p{Pd}(?=\S)`, '<al->Hasan al-Din'],
  [r`\p{ Is_uppercase-letter }\pL\P{^Dash}`, '<Éa−>'],
  [r`\p{Han}\p{InCJKUnifiedIdeographs}\p{Script=Greek}`, '<中文α>'],
  [r`\p{Latin}+`, '<e>\u0301'],
  [r`[][:upper:]\d-z]+`, 'a<]É1-z>y'],
  [r`(a)(?<n>b)\1\g{-1}\k<n>`, '<ababb>'],
  [r`(a)?b\1`, 'b'],
  ['(a)?(?(1)b|c)', '<ab><c>b'],
  [r`\{(?:[^{}]++|(?R))*\}`, '{ <{a{b}}>'],
  [r`"[^"]*"(*SKIP)(*FAIL)|,`, '"a,b"<,>'],
  ['{a}x{,}b{,2}', '<{a}x{,}bb>b'],
  [r`\x{e9}\N{U+41}\101\cI\y\Q`, '<éAA\tyQ>'],
];

for (const [source, marked] of CASES) {
  test(`matches ${source}`, (t) => {
    const text = marked.replace(/[<>]/g, '');
    const result = compilePattern(source, '').replaceAll(text, ({ groups }) => `<${groups[0] ?? ''}>`);
    t.is(result, marked);
  });
}

test('flags apply to the whole pattern', (t) => {
  t.true(compilePattern('^ a . b $', 'imsx').test('x\nA\nB\ny'));
  t.false(compilePattern('a.b', '').test('a\nb'));
});

test('a match has offsets, groups and names', (t) => {
  const pattern = compilePattern('(?|(a)|(b))(?<n>c)(?<m>d)?', '');
  t.is(pattern.groupCount, 3);
  t.deepEqual(pattern.matchAll('xbc'), [
    { start: 1, end: 3, groups: ['bc', 'b', 'c', undefined], named: new Map([['n', 'c']]), input: 'xbc' },
  ]);
});

test('a group keeps what an earlier round captured, unless it is repeated itself', (t) => {
  t.deepEqual(compilePattern('(?:(a)|b)+', '').matchAll('ab')[0]?.groups, ['ab', 'a']);
  t.deepEqual(compilePattern('(?:(a)?b)+', '').matchAll('abb')[0]?.groups, ['abb', undefined]);
});

const ERRORS: Record<PatternErrorKind, string[]> = {
  invalid: ['(a', 'a)', '[a', '[z-a]', '*a', 'a**', '(?<=a+)b', r`\2(a)`, r`\p{Nonsense}`, r`\d{`, '(?z)', '(?R)?a'],
  unsupported: ['(?{ 1 })', '(?[ a ])', r`\b{wb}`, r`\p{Bidi_Class=R}`, r`\N{EN DASH}`, '(*ACCEPT)'],
  runaway: ['(a+)+$'],
};

for (const [kind, sources] of Object.entries(ERRORS)) {
  for (const source of sources) {
    test(`${source} is ${kind}`, (t) => {
      const match = (): boolean => compilePattern(source, '').test(`${'a'.repeat(50)}!`);
      t.is(t.throws(match, { instanceOf: PatternError }).kind, kind);
    });
  }
}

test('long texts neither overflow the stack nor count as runaway', (t) => {
  const text = 'ab'.repeat(500_000);
  t.true(compilePattern('^(?:a|(b))*$', '').test(text));
  t.false(compilePattern(r`(.*)a\d`, '').test(`1${text}`));
  t.true(compilePattern('^(a(?1)?b)$', '').test('a'.repeat(100_000) + 'b'.repeat(100_000)));
});
