import { isAsciiDigit, isAsciiLetter, isSpace, skipWhile, testAt } from '../text/perl-characters.js';
import type { Alphabet } from './alphabet.js';
import type { MacroKind } from './macro-tables.js';
import { rewrite } from './rewrite.js';

/** Gives the table of one kind, so that none is built before a macro needs it. */
export type Tables = (kind: MacroKind) => ReadonlyMap<string, string>;

function isNameCharacter(code: number): boolean {
  return isAsciiLetter(code) || isAsciiDigit(code);
}

function isHyphen(code: number): boolean {
  return code === 0x2d;
}

/** Macros without an argument. The white space or empty group that ends the name goes with it. */
export function decodeWords(text: string, kind: MacroKind, tables: Tables, alphabet: Alphabet): string {
  // Spaced terminator: only letters swallow `{}`; the others swallow ` {}` and leave `{}` behind.
  const terminator = kind === 'letters' ? '{}' : ' {}';
  return rewrite(text, '\\', (start) => {
    const isDash = text[start + 1] === '-';
    const nameEnd = skipWhile(isDash ? isHyphen : isNameCharacter, text, start + 1);
    const character = nameEnd > start + 1 ? tables(kind).get(text.slice(start + 1, nameEnd)) : undefined;
    if (character === undefined) return undefined;
    const end = text.startsWith(terminator, nameEnd) ? nameEnd + terminator.length : skipWhile(isSpace, text, nameEnd);
    const endsAtWordBoundary = testAt(alphabet.isWord, text, nameEnd) === isDash;
    return end > nameEnd || endsAtWordBoundary ? { start, end, text: character } : undefined;
  });
}

/** `\ding{33}`. Biber reads the number as hexadecimal, and drops those of a certain shape that it does not know. */
export function decodeDingbats(text: string, tables: Tables): string {
  return text.replace(/\\ding\{([2-9AF][0-9A-F])\}/g, (_, name: string) => tables('dingbats').get(name) ?? '');
}

/** `\not\equiv`. The name needs no end: `\not\nine` starts with `\not\ni`. */
export function decodeNegations(text: string, tables: Tables): string {
  const prefix = '\\not\\';
  return rewrite(text, prefix, (start) => {
    for (const [name, character] of tables('negatedSymbols')) {
      const end = start + prefix.length + name.length;
      if (text.startsWith(name, start + prefix.length)) return { start, end, text: character };
    }
    return undefined;
  });
}

/** `\textsuperscript{4}` and `\textsuperscript{\texthth}`. */
export function decodeSuperscripts(text: string, tables: Tables): string {
  return text.replace(
    /\\textsuperscript\{(\\?)([^\\{}]+)\}/g,
    (whole, backslash: string, name: string) =>
      tables(backslash === '' ? 'superscripts' : 'macroSuperscripts').get(name) ?? whole,
  );
}
