import test from 'ava';
import { createDecoder } from '../../src/tex/decode.js';
import type { MacroSet } from '../../src/tex/traits.js';
import { NEWEST, OLDEST } from './releases.js';

const r = String.raw;

const CASES: [title: string, set: MacroSet, input: string, expected: string][] = [
  ['plain text is unchanged', 'base', 'On {DNA} -- again', 'On {DNA} -- again'],
  ['the result is in NFD', 'base', 'é', 'é'],
  ['every way to write an accent', 'base', r`\'e \'{e} {\'e} {\'{e}} \' e \c c \c{c}`, 'é é é é é ç ç'],
  ['stacked accents are not understood', 'base', r`\d{\^e} \={\"{u}}`, '{\u0323ê} \\=ü'],
  ['a letter swallows its terminator', 'base', r`Stra\ss e, Bj\o{}rn, {\L}ukasz`, 'Straße, Bjørn, {Ł}ukasz'],
  ['a control space survives', 'base', r`\ss\ x \TeX\ y`, r`ß x \TeX{} y`],
  ['a symbol leaves its empty group', 'base', r`\pounds{}5 \pounds 5`, '£{}5 £5'],
  ['a longer name is another macro', 'base', r`\oops \cite{a} \url{b}`, r`\oops \cite{a} \url{b}`],
  ['protecting braces stay', 'base', 'Part {I} {é}', 'Part {I} {é}'],
  ['only the first argument of a macro keeps its braces', 'base', r`\emph{\'e} \frac{a}{\'e}`, r`\emph{é} \frac{a}é`],
  ['an accent with no letter lands on what follows', 'base', r`\c 1`, ' \u03271'],
  ['macros that LaTeX needs are left', 'base', r`\dots \textbraceleft \-`, r`\dots \textbraceleft \-`],
  ['character codes', 'base', r`\char"41 \char'102 \char67 \char0104 \char09.`, 'A B C D .'],
  ['the base set has no Greek', 'base', r`$\alpha$`, r`$\alpha$`],
  ['the full set has', 'full', r`$\alpha\leq$`, '$α≤$'],
  ['a symbol is decoded before its negation', 'full', r`$\not\equiv$`, r`$\not≡$`],
  [
    'superscripts',
    'full',
    r`\textsuperscript{4}\textsuperscript{\texthth}\textsuperscript{th}`,
    r`⁴ʱ\textsuperscript{th}`,
  ],
  ['dingbats', 'full', r`\ding{33}\ding{20}\ding{B0}`, r`✓\ding{B0}`],
  ['an earlier pass can hide the end of a name', 'full', r`\ss\alpha`, r`\ssα`],
  ['the null set only removes braces', 'null', r`\'e Part {I} \emph{a}`, r`\'e Part I \emph{a}`],
];

for (const [title, set, input, expected] of CASES) {
  test(title, (t) => t.is(createDecoder(set, NEWEST)(input), expected.normalize('NFD')));
}

test('releases differ', (t) => {
  const input = r`\'{\i}, \textasciigrave, \textgamma, \textmu`;
  t.is(createDecoder('full', OLDEST)(input), 'ı\u0301, `, ɣ, \u00b5');
  t.is(createDecoder('full', NEWEST)(input), 'i\u0301, \\textasciigrave, γ, \u03bc');
});

test('long and deeply nested text takes linear time', (t) => {
  const decode = createDecoder('full', NEWEST);
  const count = 100_000;
  t.is(decode(r`{\'e} `.repeat(count)), 'e\u0301 '.repeat(count));
  const nested = `${r`\emph{`.repeat(count)}ab${' }'.repeat(count)}`;
  t.is(decode(nested), nested);
});
