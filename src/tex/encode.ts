import { encodingTable, type MacroKind } from './macro-tables.js';
import type { MacroSet, TexTraits } from './traits.js';

type Pass = (text: string) => string;
type Table = ReadonlyMap<string, string>;

/** Dashes are ligatures, text symbols stand alone, and the rest is taken for mathematics, even `\S` and `\dag`. */
function spellSymbol(name: string): string {
  if (name.startsWith('-')) return name;
  return name.startsWith('text') || name.startsWith('guil') ? `\\${name}{}` : `{$\\${name}$}`;
}

function symbolPass(table: Table, spell: (name: string) => string): Pass {
  if (table.size === 0) return (text) => text;
  const anySymbol = new RegExp([...table.keys()].sort().join('|'), 'g');
  return (text) => text.replace(anySymbol, (symbol) => spell(table.get(symbol) ?? ''));
}

/** Marks are taken off in a fixed number of sweeps, so a tall stack of them is left partly unencoded. */
function accentPass(table: Table): Pass {
  const mark = `[${[...table.keys()].join('')}]`;
  const anyMark = new RegExp(mark);
  const markedI = new RegExp(`i(${mark})`, 'g');
  let sweeps: readonly RegExp[] | undefined;

  function wrap(base: string, marks: string): string {
    let result = base;
    for (const each of marks) result = `\\${table.get(each) ?? ''}{${result}}`;
    return result;
  }

  return (source) => {
    if (!anyMark.test(source)) return source;
    sweeps ??= [
      `\\{(\\p{L}\\p{M}*)\\}(${mark})`,
      `(\\p{L}\\p{M}*)(${mark})`,
      `(\\P{M})(${mark}{3})`,
      `(\\P{M})(${mark}{2})`,
      `(\\P{M})(${mark})`,
    ].map((sweep) => new RegExp(sweep, 'gu'));
    // An i loses its dot under any accent, even one below.
    let text = source.replace(markedI, (_, marks: string) => wrap('\\i', marks));
    for (const sweep of sweeps) {
      if (!anyMark.test(text)) break;
      text = text.replace(sweep, (_, base: string, marks: string) => wrap(base, marks));
    }
    return text;
  };
}

function buildPasses(set: MacroSet, traits: TexTraits): readonly Pass[] {
  const table = (kind: MacroKind): Table => encodingTable(kind, set, traits);
  return [
    symbolPass(table('greek'), spellSymbol),
    symbolPass(table('dingbats'), (name) => `\\ding{${name}}`),
    symbolPass(table('negatedSymbols'), (name) => `{$\\not\\${name}$}`),
    symbolPass(table('superscripts'), (name) => `\\textsuperscript{${name}}`),
    symbolPass(table('macroSuperscripts'), (name) => `\\textsuperscript{\\${name}}`),
    accentPass(table('accents')),
    symbolPass(table('letters'), (name) => `\\${name}{}`),
    symbolPass(table('punctuation'), spellSymbol),
    symbolPass(table('symbols'), spellSymbol),
  ];
}

/** Makes a function that writes characters as the LaTeX macros of a set, as Biber does. It expects text in NFD. */
export function createEncoder(set: MacroSet, traits: TexTraits): (text: string) => string {
  let passes: readonly Pass[] | undefined;
  return (source) => {
    if (set === 'null' || !/[\x80-\uffff]/.test(source)) return source;
    passes ??= buildPasses(set, traits);
    return passes.reduce((text, pass) => pass(text), source);
  };
}
