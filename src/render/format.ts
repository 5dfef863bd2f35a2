import { TemplateError, type Place } from './error.js';

export type Token =
  { readonly kind: 'text'; readonly text: string } | { readonly kind: 'variable'; readonly name: string };

/** `[a|b|c]`: the first cell whose variables are all defined is printed. */
export interface Block {
  readonly kind: 'block';
  readonly cells: readonly (readonly Token[])[];
  /** Whether having nothing to print is a fault, as it is with two or more cells unless the last is `''`. */
  readonly required: boolean;
}

/** The right-hand side of a definition. */
export type Format = readonly (Token | Block)[];

const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ['{\\makeopenbracket}', '['],
  ['{\\makeclosebracket}', ']'],
  ['{\\makeverticalbar}', '|'],
  ['{\\makelessthan}', '<'],
  ['{\\makegreaterthan}', '>'],
  ['#', '\\#'],
  ['%', '\\%'],
]);

const MISPLACED: ReadonlyMap<string, string> = new Map([
  ['[', "blocks cannot be nested; move the inner one to a 'part.NAME' definition"],
  [']', "']' closes no block; write {\\makeclosebracket} for the symbol"],
  ['|', "'|' stands outside a block; write {\\makeverticalbar} for the symbol"],
  ['<', "'<' starts no <variable>; write {\\makelessthan} for the symbol"],
  ['>', "'>' ends no <variable>; write {\\makegreaterthan} for the symbol"],
]);

const LEXEME =
  /\{\\make(?:openbracket|closebracket|verticalbar|lessthan|greaterthan)\}|<(?<variable>[\w:.+-]+)>|\\[\\{}#%]|./gsu;

/** A stretch that is printed whole or not at all, so its braces have to balance. */
interface Stretch<T> {
  readonly tokens: (Token | T)[];
  readonly openBraces: number[];
}

export function parseFormat(source: string, placeOf: (offset: number) => Place): Format {
  const fault = (offset: number, message: string): TemplateError => new TemplateError(placeOf(offset), message);
  const close = <T>({ tokens, openBraces: [unclosed] }: Stretch<T>): (Token | T)[] => {
    if (unclosed !== undefined) throw fault(unclosed, "'{' is not closed");
    return tokens;
  };
  const outer: Stretch<Block> = { tokens: [], openBraces: [] };
  let block: { start: number; cells: Token[][]; cell: Stretch<never> } | undefined;

  for (const { 0: lexeme, index, groups } of source.matchAll(LEXEME)) {
    const stretch: Stretch<Block> = block?.cell ?? outer;
    const complaint = MISPLACED.get(lexeme);
    if (groups?.variable !== undefined) {
      stretch.tokens.push({ kind: 'variable', name: groups.variable.toLowerCase() });
    } else if (lexeme === '[' && !block) {
      block = { start: index, cells: [], cell: { tokens: [], openBraces: [] } };
    } else if (lexeme === '|' && block) {
      block.cells.push(close(block.cell));
      block.cell = { tokens: [], openBraces: [] };
    } else if (lexeme === ']' && block) {
      outer.tokens.push(blockOf(block.cells, close(block.cell)));
      block = undefined;
    } else if (complaint !== undefined) {
      throw fault(index, complaint);
    } else {
      if (lexeme === '{') stretch.openBraces.push(index);
      if (lexeme === '}' && stretch.openBraces.pop() === undefined) throw fault(index, "'}' closes no '{'");
      appendText(stretch.tokens, SYMBOLS.get(lexeme) ?? lexeme);
    }
  }
  if (block) throw fault(block.start, "'[' is not closed");
  return close(outer);
}

function appendText(tokens: (Token | Block)[], text: string): void {
  const last = tokens.at(-1);
  if (last?.kind === 'text') tokens[tokens.length - 1] = { kind: 'text', text: last.text + text };
  else tokens.push({ kind: 'text', text });
}

function blockOf(earlier: readonly Token[][], last: Token[]): Block {
  const isJust = (text: string): boolean =>
    last.every((token) => token.kind === 'text' && token.text.trim() === text) && (text === '' || last.length > 0);
  if (earlier.length === 0) return { kind: 'block', cells: [last], required: false };
  if (isJust("''")) return { kind: 'block', cells: earlier, required: false };
  return { kind: 'block', cells: isJust('') ? [...earlier, []] : [...earlier, last], required: true };
}

export function variablesOf(format: Format): string[] {
  return format.flatMap((token) => {
    if (token.kind === 'block') return token.cells.flatMap(variablesOf);
    return token.kind === 'variable' ? [token.name] : [];
  });
}
