import { isSet, romanValue, splitDroppingTail } from '../text/scalars.js';
import { DASH_PUNCTUATION, isAscii, unicodePattern } from '../text/unicode.js';
import { type Range, RangeList } from './values.js';

const DASH = `[${DASH_PUNCTUATION}]`;
const NO_DASH = `[^${DASH_PUNCTUATION}]`;
const BRACED = '\\{[^}]+\\}';

/** In order of preference: no range, a plain one, one whose ends hold single dashes, and anything with a dash. */
const RANGE_FORMS = [
  `^\\s*(${NO_DASH}+)$`,
  `^\\s*(${BRACED}|[^${DASH_PUNCTUATION} ]+)\\s*${DASH}+\\s*(${BRACED}|${NO_DASH}*)\\s*$`,
  `^\\s*(.+)${DASH}{2}(.+)$`,
  `^\\s*(.+)${DASH}(.+)$`,
].map((form) => new RegExp(form, 's'));

/** No range is this long, and the looser forms would take quadratic time to say so. */
const LONGEST_RANGE = 1000;

function unbrace(text: string): string {
  return text.startsWith('{') ? text.replace(/^\{([^}]+)\}$/, '$1') : text;
}

function parseRange(text: string): Range | undefined {
  const spaced = text.replaceAll('~', ' ');
  for (const form of text.length > LONGEST_RANGE ? RANGE_FORMS.slice(0, 1) : RANGE_FORMS) {
    const match = form.exec(spaced);
    if (!match) continue;
    const start = unbrace(match[1] ?? '');
    return isSet(start) ? { start, end: match[2] && unbrace(match[2]) } : undefined;
  }
  return undefined;
}

/** A piece that is no range is kept as it stands, after a call of `onMalformed`. */
export function parseRanges(text: string, onMalformed: () => void): RangeList {
  const ranges = splitDroppingTail(text, /\s*[;,]\s*/).map((piece) => {
    const range = parseRange(piece);
    if (!range) onMalformed();
    return range ?? { start: piece, end: undefined };
  });
  return new RangeList(ranges);
}

function isNumeral(text: string | undefined): text is string {
  if (!isSet(text)) return false;
  return (isAscii(text) ? /^[\dIVXLCDM]+$/i : unicodePattern('^[\\p{Nd}\\p{Nl}ivxlcdmIVXLCDM]+$')).test(text);
}

/** The decimal digits of an Arabic or Roman numeral. */
function digitsOf(numeral: string): string | undefined {
  const plain = isAscii(numeral) ? numeral : numeral.normalize('NFKD');
  return /^\d+$/.test(plain) ? plain : romanValue(plain)?.toString();
}

/** Completes the end of `123-45` from its start. A zero in the end counts as a digit left out, as in Biber. */
function completeEnd(start: string, end: string): string {
  const padded = end.padStart(start.length, '0');
  const offset = padded.length - start.length;
  return Array.from(padded, (digit, index) => (digit === '0' && index >= offset ? start[index - offset] : digit)).join(
    '',
  );
}

/** How many pages the ranges cover, or -1 if that cannot be known. */
export function rangeLength({ ranges }: RangeList): number {
  let total = 0;
  for (const { start, end } of ranges) {
    if (end === undefined && isNumeral(start)) total++;
    else if (!isNumeral(start) || !isNumeral(end)) return -1;
    else {
      const [from, to] = [digitsOf(start), digitsOf(end)];
      if (from === undefined || to === undefined) return -1;
      total += Number(BigInt(BigInt(to) < BigInt(from) ? completeEnd(from, to) : to) - BigInt(from)) + 1;
    }
  }
  return total;
}
