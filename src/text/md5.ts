// MD5 (RFC 1321). A large run hashes ten thousand short strings, and the libraries spend more on setting up for each
// than on the sum; node:crypto is not to be had in a browser.
import { isAscii } from './unicode.js';

const SHIFTS = Uint8Array.of(7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21);
const SINES = Int32Array.from({ length: 64 }, (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32);
const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** The UTF-8 bytes as little-endian words, padded to whole blocks and ending in their number of bits. */
function paddedWords(text: string): number[] {
  const bytes = isAscii(text)
    ? text
    : encodeURIComponent(text.toWellFormed()).replace(/%(..)/g, (_, hex: string) =>
        String.fromCharCode(Number.parseInt(hex, 16)),
      );
  const { length } = bytes;
  const words = new Array<number>((((length + 8) >> 6) + 1) << 4).fill(0);
  for (let index = 0; index <= length; index++) {
    words[index >> 2] =
      (words[index >> 2] ?? 0) | ((index < length ? bytes.charCodeAt(index) : 0x80) << ((index & 3) << 3));
  }
  words[words.length - 2] = length << 3;
  words[words.length - 1] = length >>> 29;
  return words;
}

function hexOf(word: number): string {
  return `${HEX_BYTES[word & 255]}${HEX_BYTES[(word >> 8) & 255]}${HEX_BYTES[(word >> 16) & 255]}${HEX_BYTES[word >>> 24]}`;
}

/** The MD5 sum of the text in UTF-8, in hexadecimal. */
export function md5Hex(text: string): string {
  const words = paddedWords(text);
  let sumA = 0x67452301;
  let sumB = 0xefcdab89 | 0;
  let sumC = 0x98badcfe | 0;
  let sumD = 0x10325476;
  for (let block = 0; block < words.length; block += 16) {
    let a = sumA;
    let b = sumB;
    let c = sumC;
    let d = sumD;
    for (let step = 0; step < 64; step++) {
      const round = step >> 4;
      const mixed =
        round === 0 ? (b & c) | (~b & d) : round === 1 ? (d & b) | (~d & c) : round === 2 ? b ^ c ^ d : c ^ (b | ~d);
      const word = (round === 0 ? step : round === 1 ? 5 * step + 1 : round === 2 ? 3 * step + 5 : 7 * step) & 15;
      const sum = (((a + mixed) | 0) + (((SINES[step] ?? 0) + (words[block + word] ?? 0)) | 0)) | 0;
      const shift = SHIFTS[(round << 2) | (step & 3)] ?? 0;
      a = d;
      d = c;
      c = b;
      b = (b + ((sum << shift) | (sum >>> (32 - shift)))) | 0;
    }
    sumA = (sumA + a) | 0;
    sumB = (sumB + b) | 0;
    sumC = (sumC + c) | 0;
    sumD = (sumD + d) | 0;
  }
  // Joined, not added, so that the sum is one flat string wherever it is copied to.
  return [hexOf(sumA), hexOf(sumB), hexOf(sumC), hexOf(sumD)].join('');
}
