// How Biber, being Perl, takes a string as a truth value, a number or a list. Its output depends on all three.
import { isAscii, unicodePattern } from './unicode.js';

/** Zero is empty: wherever Biber asks whether there is a value, `0` counts as none. */
export function isSet(text: string | undefined): text is string {
  return text !== undefined && text !== '' && text !== '0';
}

export function looksLikeNumber(text: string): boolean {
  return /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i.test(text);
}

/** The number that the text begins with, or zero. */
export function leadingNumber(text: string | undefined): number {
  return Number.parseFloat(text ?? '') || 0;
}

/** Splits and drops the empty pieces at the end. */
export function splitDroppingTail(text: string, separator: RegExp | string): string[] {
  return dropEmptyTail(text.split(separator));
}

export function dropEmptyTail(pieces: string[]): string[] {
  while (pieces.at(-1) === '') pieces.pop();
  return pieces;
}

export function splitCommas(text: string): string[] {
  return splitDroppingTail(text, /\s*,\s*/);
}

/** Digits of any one script as ASCII digits. */
export function toAsciiDigits(digits: string): string | undefined {
  const isDigit = (code: number): boolean => unicodePattern('\\p{Nd}').test(String.fromCodePoint(code));
  const codes = Array.from(digits, (digit) => digit.codePointAt(0) ?? 0);
  const [first] = codes;
  if (first === undefined || !isDigit(first)) return undefined;
  // Unicode lays digits out in unbroken runs of ten.
  let runStart = first;
  while (isDigit(runStart - 1)) runStart--;
  const zero = first - ((first - runStart) % 10);
  return codes.every((code) => code >= zero && code <= zero + 9)
    ? codes.map((code) => code - zero).join('')
    : undefined;
}

const HAN_NUMERALS = '〇一二三四五六七八九十';

/** The value of an unsigned numeral in any script. */
export function numeralValue(text: string): number | undefined {
  if (isAscii(text)) return /^\d+$/.test(text) ? Number(text) : undefined;
  if (text.length === 1 && HAN_NUMERALS.includes(text)) return HAN_NUMERALS.indexOf(text);
  const digits = toAsciiDigits(text.length === 1 ? text.normalize('NFKD') : text);
  return digits === undefined ? undefined : Number(digits);
}

const ROMAN_VALUES: Readonly<Record<string, number>> = {
  ...{ IV: 4, IX: 9, XL: 40, XC: 90, CD: 400, CM: 900 },
  ...{ I: 1, V: 5, X: 10, L: 50, C: 100, D: 500, M: 1000 },
};
const IMPOSSIBLE_ROMAN = /([IXCM])\1{3}|([VLD])\2|IXI|XCX|CMC|IVI|VIV|VXV|XVX|XLX|LXL|LCL|CLC|CDC|DCD|DMD|MDM/;

/** Whether Biber takes the text for a Roman numeral. It lets spaces through, and then finds no value. */
export function looksRoman(text: string): boolean {
  return /^[ivxlcdm ]+$/i.test(text) && !IMPOSSIBLE_ROMAN.test(text.toUpperCase());
}

/** The value of a Roman numeral in either case. Lenient as Biber is: `IC` is 101. */
export function romanValue(text: string): number | undefined {
  if (!looksRoman(text) || text.includes(' ')) return undefined;
  const symbols = text.toUpperCase().match(/I[VX]|X[LC]|C[DM]|./g) ?? [];
  return symbols.reduce((sum, symbol) => sum + (ROMAN_VALUES[symbol] ?? 0), 0);
}
