import type { Reporter } from '../diagnostics/reporter.js';
import type { Place } from '../diagnostics/source-text.js';
import { obtain } from '../text/collections.js';
import { dropEmptyTail } from '../text/scalars.js';
import { PatternError } from './perl/errors.js';
import { compilePattern, type Pattern, type PatternMatch } from './perl/pattern.js';
import { compileReplacement } from './perl/replacement.js';

/** Who asked for a pattern, to be named if it fails. */
export interface PatternUser {
  title: string;
  place?: Place;
}

/** Runs the Perl patterns that styles and users write, each compiled once, and reports those that cannot be run. */
export class Patterns {
  private readonly exact = new Map<string, Pattern>();
  private readonly caseless = new Map<string, Pattern>();
  private readonly replacements = new Map<string, (match: PatternMatch) => string>();

  constructor(private readonly report: Reporter) {}

  test(user: PatternUser, source: string, text: string, ignoreCase = false): boolean {
    return this.run(user, source, ignoreCase, (pattern) => pattern.test(text));
  }

  matchAll(user: PatternUser, source: string, text: string, ignoreCase = false): PatternMatch[] {
    return this.run(user, source, ignoreCase, (pattern) => pattern.matchAll(text));
  }

  remove(user: PatternUser, source: string, text: string): string {
    return this.run(user, source, false, (pattern) => pattern.replaceAll(text, () => ''));
  }

  replace(user: PatternUser, source: string, replacement: string, text: string, ignoreCase: boolean): string {
    return this.run(user, source, ignoreCase, (pattern) =>
      pattern.replaceAll(text, (match) => obtain(this.replacements, replacement, compileReplacement)(match)),
    );
  }

  split(user: PatternUser, source: string, text: string): string[] {
    const pieces: string[] = [];
    let start = 0;
    for (const match of this.matchAll(user, source, text)) {
      if (match.end === 0) continue;
      pieces.push(text.slice(start, match.start));
      start = match.end;
    }
    return dropEmptyTail([...pieces, text.slice(start)]);
  }

  private run<T>(user: PatternUser, source: string, ignoreCase: boolean, use: (pattern: Pattern) => T): T {
    try {
      return use(
        obtain(ignoreCase ? this.caseless : this.exact, source, () => compilePattern(source, ignoreCase ? 'i' : '')),
      );
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      const message = `Cannot use the pattern '${source}' of ${user.title}: ${error.message}. Rewrite it`;
      this.report.fail(error.kind === 'runaway' ? 'limit' : 'pattern', message, user.place);
    }
  }
}
