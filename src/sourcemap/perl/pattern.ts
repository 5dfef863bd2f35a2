import { compile, type Program } from './compile.js';
import { captured, Machine, startRegister, UNSET } from './machine.js';
import { parsePattern } from './parse.js';
import { createScanner, type Scanner } from './scan.js';
import type { Syntax } from './syntax.js';

/** One match. Offsets count UTF-16 code units. */
export interface PatternMatch {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group: undefined if it took no part. */
  readonly groups: readonly (string | undefined)[];
  /** The named groups that took part. */
  readonly named: ReadonlyMap<string, string>;
  readonly input: string;
}

/** A Perl pattern. Matching throws a `PatternError` if it runs away or recurses for ever. */
export interface Pattern {
  /** The number of capturing groups. */
  readonly groupCount: number;
  /** Whether the pattern matches anywhere in the text. */
  test(text: string): boolean;
  /** The matches that Perl's `m//g` finds. */
  matchAll(text: string): PatternMatch[];
  /** Perl's `s///g`. */
  replaceAll(text: string, replace: (match: PatternMatch) => string): string;
}

const NO_NAMES: ReadonlyMap<string, string> = new Map();

function namedGroups(syntax: Syntax, groups: PatternMatch['groups']): ReadonlyMap<string, string> {
  if (syntax.names.size === 0) return NO_NAMES;
  const named = new Map<string, string>();
  for (const [name, numbers] of syntax.names) {
    const value = numbers.map((group) => groups[group]).find((text) => text !== undefined);
    if (value !== undefined) named.set(name, value);
  }
  return named;
}

function readMatch(syntax: Syntax, machine: Machine, attemptStart: number): PatternMatch {
  const kept = machine.get(startRegister(0));
  const start = kept === UNSET ? attemptStart : kept;
  const { text: input, position: end } = machine;
  const groups: (string | undefined)[] = [input.slice(start, end)];
  for (let group = 1; group <= syntax.groupCount; group++) groups.push(captured(machine, group));
  return { start, end, groups, named: namedGroups(syntax, groups), input };
}

/** Reads a pattern with any of the flags `imsx`, or throws a `PatternError`. The rest of the work waits for a text. */
export function compilePattern(source: string, flags: string): Pattern {
  const syntax = parsePattern(source, flags);
  let scanner: Scanner | undefined;
  let program: Program | undefined;

  function find(text: string, limit: number): PatternMatch[] {
    const matches: PatternMatch[] = [];
    scanner ??= createScanner(syntax.root);
    let start = scanner.admits(text) ? scanner.firstStart(text, 0) : Infinity;
    if (start > text.length) return matches;
    program ??= compile(syntax);
    const machine = new Machine(text, program.registerCount);
    while (start <= text.length && matches.length < limit) {
      if (machine.attempt(program.first, start)) {
        const match = readMatch(syntax, machine, start);
        matches.push(match);
        // After an empty match Perl tries the same place again, for a longer one.
        machine.leastEnd = match.start === match.end ? match.end + 1 : 0;
        start = machine.searchStart = match.end;
      } else {
        start = Math.max(machine.restart, scanner.afterFailure(text, start));
      }
      if (start <= text.length) start = scanner.firstStart(text, start);
    }
    return matches;
  }

  return {
    groupCount: syntax.groupCount,
    test: (text) => find(text, 1).length > 0,
    matchAll: (text) => find(text, Infinity),
    replaceAll(text, replace) {
      let result = '';
      let copied = 0;
      for (const match of find(text, Infinity)) {
        result += text.slice(copied, match.start) + replace(match);
        copied = match.end;
      }
      return result + text.slice(copied);
    },
  };
}
