import { Alphabet } from './alphabet.js';
import { hasBraceMarkers, keepAuthorBraces, settleBraces } from './braces.js';
import { decodeAccents } from './decode-accents.js';
import { decodeCharCodes, replaceControlSpaces, terminateShortMacros } from './decode-primitives.js';
import { decodeDingbats, decodeNegations, decodeSuperscripts, decodeWords, type Tables } from './decode-symbols.js';
import { decodingTable, type MacroKind } from './macro-tables.js';
import type { MacroSet, TexTraits } from './traits.js';

/** Anything but ASCII, a backslash, a stand-in for a brace, or braces around one character. */
const NEEDS_WORK = /[^\t\n -[\]-~]|\{[^]\}/;

function lazyTables(set: MacroSet, traits: TexTraits): Tables {
  const built = new Map<MacroKind, ReadonlyMap<string, string>>();
  return (kind) => {
    let table = built.get(kind);
    if (table === undefined) built.set(kind, (table = decodingTable(kind, set, traits)));
    return table;
  };
}

/** The order shows in the result: in `\ss\alpha` the Greek letter comes first and then seems part of the name `ss`. */
function decodeSymbols(source: string, set: MacroSet, tables: Tables, alphabet: Alphabet): string {
  let text = source;
  if (set === 'full') text = decodeDingbats(decodeWords(text, 'greek', tables, alphabet), tables);
  text = decodeWords(text, 'punctuation', tables, alphabet);
  text = decodeWords(text, 'symbols', tables, alphabet);
  if (set === 'full') text = decodeSuperscripts(decodeNegations(text, tables), tables);
  return decodeWords(text, 'letters', tables, alphabet);
}

/** Makes a function that turns the LaTeX macros of a set into Unicode, as Biber does. Its result is in NFD. */
export function createDecoder(set: MacroSet, traits: TexTraits): (text: string) => string {
  const alphabet = new Alphabet();
  const tables = lazyTables(set, traits);
  const isAccent = (name: string): boolean => tables('accents').has(name);

  function decodeMarkup(source: string): string {
    let text = source;
    if (text.includes('\\')) {
      text = terminateShortMacros(replaceControlSpaces(decodeCharCodes(text, alphabet)), alphabet);
      if (set !== 'null') text = decodeSymbols(text, set, tables, alphabet);
    }
    // Even the null set removes braces, and more of them than the others, since it shields none.
    if (set !== 'null') {
      text = keepAuthorBraces(text, alphabet, isAccent);
      if (text.includes('\\')) text = decodeAccents(text, tables('accents'), alphabet);
    }
    return settleBraces(text, alphabet);
  }

  return (source) => {
    if (!NEEDS_WORK.test(source)) return source;
    const hasMarkup = source.includes('\\') || source.includes('{') || hasBraceMarkers(source);
    const text = hasMarkup ? decodeMarkup(source) : source;
    return (traits.dotsAcuteDotlessI ? text.replaceAll('\u0131\u0301', 'i\u0301') : text).normalize('NFD');
  };
}
