import test from 'ava';
import { createEncoder } from '../../src/tex/encode.js';
import type { MacroSet } from '../../src/tex/traits.js';
import { NEWEST, OLDEST } from './releases.js';

const r = String.raw;

const CASES: [title: string, set: MacroSet, input: string, expected: string][] = [
  ['ASCII is unchanged', 'full', 'a & b < {c} ~ g', 'a & b < {c} ~ g'],
  ['accents', 'base', 'é ç Å', r`\'{e} \c{c} \r{A}`],
  ['an accented i loses its dot', 'base', 'ī', r`\={\i}`],
  ['stacked accents', 'base', 'ǖ', r`\={\"{u}}`],
  ['letters', 'base', 'ßøÞ', r`\ss{}\o{}\TH{}`],
  ['dashes are ligatures', 'base', '1–2—3', '1--2---3'],
  ['text symbols and others', 'base', '«§', r`\guillemotleft{}{$\S$}`],
  ['some symbols are never encoded', 'full', '£±¶\u00a0', '£±¶\u00a0'],
  ['the base set has no Greek', 'base', 'α', 'α'],
  ['the full set has', 'full', 'α≢⁴✓', r`{$\alpha$}{$\not\equiv$}\textsuperscript{4}\ding{33}`],
  ['the null set does nothing', 'null', 'ß', 'ß'],
];

for (const [title, set, input, expected] of CASES) {
  test(title, (t) => t.is(createEncoder(set, NEWEST)(input.normalize('NFD')), expected));
}

test('releases differ', (t) => {
  t.is(createEncoder('base', OLDEST)('γɣ'), r`γ\textgamma{}`);
  t.is(createEncoder('base', NEWEST)('γɣ'), r`\textgamma{}\textgammalatinsmall{}`);
});
