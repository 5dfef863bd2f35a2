/** A legacy character encoding. */
export interface Codec {
  decode(bytes: Uint8Array): string;
  /** What cannot be encoded may come out as anything that does not decode to it. */
  encode(text: string): Uint8Array;
}

/** Finds a codec by a name that `canonicalEncoding` gave. */
export type FindCodec = (encoding: string) => Codec | undefined;

export const UTF8 = 'utf-8';
export const ASCII = 'ascii';

/** inputenc's and Perl's own names. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['ansinew', 'windows-1252'],
  ['applemac', 'macintosh'],
  ['macroman', 'macintosh'],
  ['next', 'macintosh'],
  ['x-mac-roman', 'macintosh'],
  ['x-nextstep', 'macintosh'],
  ['applemacce', 'maccenteuro'],
  ['macce', 'maccenteuro'],
  ['maccentraleurroman', 'maccenteuro'],
  ['x-mac-centeuro', 'maccenteuro'],
  ['x-mac-cyrillic', 'maccyrillic'],
]);

/** The part of ISO 8859 that each of latin1 to latin10 is. */
const LATIN_PARTS = [1, 2, 3, 4, 9, 10, 13, 14, 15, 16];

export function canonicalEncoding(name: string): string {
  const lower = name.toLowerCase();
  if (/^(?:l?utf-?8x?|utf-8-strict)$/.test(lower)) return UTF8;
  if (/^(?:x-|us-)?ascii$/.test(lower)) return ASCII;
  const latinPart = LATIN_PARTS[Number(/^latin-?(\d+)$/.exec(lower)?.[1]) - 1];
  if (latinPart !== undefined) return `iso-8859-${latinPart}`;
  return ALIASES.get(lower) ?? lower.replace(/^cp(?=125\d$)/, 'windows-');
}

const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Some Node releases decode this code page as Latin-1, so it is spelled out. */
export function windows1252Character(byte: number): string {
  return WINDOWS_1252_EXTRAS[byte - 0x80] ?? String.fromCharCode(byte);
}

function singleByteCodec(characterOf: (byte: number) => string): Codec {
  const characters = Array.from({ length: 256 }, (_, byte) => characterOf(byte));
  const bytes = new Map(characters.map((character, byte) => [character, byte]));
  return {
    decode: (input) => Array.from(input, (byte) => characters[byte]).join(''),
    encode: (text) => Uint8Array.from(text, (character) => bytes.get(character) ?? 0),
  };
}

/** The codecs that need no library. */
export function findBuiltInCodec(encoding: string): Codec | undefined {
  if (encoding === ASCII) return singleByteCodec((byte) => (byte < 0x80 ? String.fromCharCode(byte) : '\0'));
  if (encoding === 'iso-8859-1') return singleByteCodec((byte) => String.fromCharCode(byte));
  return encoding === 'windows-1252' ? singleByteCodec(windows1252Character) : undefined;
}

/** The codecs of the platform's TextDecoder. It cannot encode, so only single-byte encodings can be written. */
export function findPlatformCodec(encoding: string): Codec | undefined {
  try {
    const decoder = new TextDecoder(encoding);
    const decode = (bytes: Uint8Array): string => decoder.decode(bytes);
    return { decode, encode: singleByteCodec((byte) => decode(Uint8Array.of(byte))).encode };
  } catch {
    return undefined;
  }
}
