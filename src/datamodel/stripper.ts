import type { StripKind, Style } from '../bcf/style.js';
import type { Patterns, PatternUser } from '../sourcemap/patterns.js';
import { obtain } from '../text/collections.js';

/** Removes what `noinit`, `nolabel`, `nosort` and their kin say to overlook. */
export class Stripper {
  private readonly sources = new Map<StripKind, Map<string, string[]>>();

  constructor(
    private readonly style: Style,
    private readonly patterns: Patterns,
  ) {}

  /** The patterns of a kind that apply to a field. */
  rules(kind: StripKind, field = ''): readonly string[] {
    const covers = (name: string | undefined): boolean =>
      name === undefined || name === field || this.style.fieldSets.get(name)?.includes(field) === true;
    const byField = obtain(this.sources, kind, () => new Map<string, string[]>());
    return obtain(byField, field, () =>
      this.style.stripRules(kind).flatMap((rule) => (covers(rule.field) ? [rule.pattern] : [])),
    );
  }

  strip(kind: StripKind, text: string, field = ''): string {
    const user: PatternUser = { title: kind };
    return this.rules(kind, field).reduce((rest, pattern) => this.patterns.remove(user, pattern, rest), text);
  }
}
