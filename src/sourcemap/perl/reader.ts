/** A cursor over the source of a pattern or a replacement. */
export class Reader {
  readonly source: string;
  index = 0;

  constructor(source: string) {
    this.source = source;
  }

  /** The next code unit, or nothing at the end. */
  peek(): string | undefined {
    return this.source[this.index];
  }

  /** Takes the next code point, or the empty string at the end. */
  next(): string {
    const code = this.source.codePointAt(this.index);
    const character = code === undefined ? '' : String.fromCodePoint(code);
    this.index += character.length;
    return character;
  }

  /** Takes `text` if it comes next. */
  eat(text: string): boolean {
    const found = this.source.startsWith(text, this.index);
    if (found) this.index += text.length;
    return found;
  }

  /** Whether a sticky expression matches here. */
  sees(expression: RegExp): boolean {
    expression.lastIndex = this.index;
    return expression.test(this.source);
  }

  /** Takes what a sticky expression matches here. */
  take(expression: RegExp): RegExpExecArray | undefined {
    expression.lastIndex = this.index;
    const match = expression.exec(this.source) ?? undefined;
    this.index += match?.[0].length ?? 0;
    return match;
  }

  /** Takes everything up to and including `closer`, and gives what came before it. */
  until(closer: string): string | undefined {
    const end = this.source.indexOf(closer, this.index);
    if (end < 0) return undefined;
    const text = this.source.slice(this.index, end);
    this.index = end + closer.length;
    return text;
  }
}
