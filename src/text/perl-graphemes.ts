/** Gives the end of the grapheme cluster that starts at `start`, which must lie inside the text. */
export type GraphemeScanner = (text: string, start: number) => number;

const PREPEND =
  '[\\u0600-\\u0605\\u06dd\\u070f\\u0890\\u0891\\u08e2\\u0d4e\\u{110bd}\\u{110cd}\\u{111c2}\\u{111c3}' +
  '\\u{1193f}\\u{11941}\\u{11a3a}\\u{11a84}-\\u{11a89}\\u{11d46}]';
const CONTROL =
  '\\0-\\x1f\\x7f-\\x9f\\xad\\u061c\\u180e\\u200b\\u200e\\u200f\\u2028-\\u202e\\u2060-\\u206f\\ufeff\\ufff0-\\ufffb' +
  '\\u{13430}-\\u{13438}\\u{1bca0}-\\u{1bca3}\\u{1d173}-\\u{1d17a}\\u{e0000}-\\u{e001f}';
const EXTEND = '\\p{Grapheme_Extend}\\u{1f3fb}-\\u{1f3ff}';
const DETACHED_MARK =
  '[\\u102b\\u102c\\u1038\\u1062-\\u1064\\u1067-\\u106d\\u1083\\u1087-\\u108c\\u108f\\u109a-\\u109c' +
  '\\u1a61\\u1a63\\u1a64\\uaa7b\\uaa7d\\u{11720}\\u{11721}]';
const LEAD = '[\\u1100-\\u115f\\ua960-\\ua97c]';
const VOWEL = '[\\u1160-\\u11a7\\ud7b0-\\ud7c6]';
const TAIL = '[\\u11a8-\\u11ff\\ud7cb-\\ud7fb]';

function clusterExpression(): RegExp {
  let openSyllables = '';
  for (let code = 0xac00; code <= 0xd7a3; code += 28) openSyllables += String.fromCharCode(code);
  const hangul = `${LEAD}*(?:[${openSyllables}]${VOWEL}*|${VOWEL}+|[\\uac00-\\ud7a3])${TAIL}*|${LEAD}+|${TAIL}+`;
  const flag = '[\\u{1f1e6}-\\u{1f1ff}]{2}';
  const emoji = `\\p{ExtPict}(?:[${EXTEND}]*\\u200d\\p{ExtPict})*`;
  const marks = `(?:(?!${DETACHED_MARK})[${EXTEND}\\p{Mc}\\u200d\\u0e33\\u0eb3])*`;
  return new RegExp(`[${CONTROL}]|${PREPEND}*(?:${hangul}|${flag}|${emoji}|[^${CONTROL}])${marks}`, 'uy');
}

/** Scripts and punctuation in which nothing but the marks U+0300 to U+036F joins a cluster. */
function isSimple(code: number): boolean {
  return code < 0x483 || (code >= 0x2010 && code < 0x2028);
}

/** Perl's `\X`. Intl.Segmenter is slow to load and follows later rules for Indic conjuncts. */
export function createGraphemeScanner(): GraphemeScanner {
  let cluster: RegExp | undefined;
  return (text, start) => {
    const first = text.charCodeAt(start);
    if (first === 0x0d && text[start + 1] === '\n') return start + 2;
    if (first < 0x20 || (first >= 0x7f && first < 0xa0) || first === 0xad) return start + 1;
    if (isSimple(first)) {
      let end = start + 1;
      while (text.charCodeAt(end) >= 0x300 && text.charCodeAt(end) < 0x370) end++;
      if (end === text.length || isSimple(text.charCodeAt(end))) return end;
    }
    cluster ??= clusterExpression();
    cluster.lastIndex = start;
    return cluster.test(text) ? cluster.lastIndex : start + 1;
  };
}
