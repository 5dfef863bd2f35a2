import type { Place } from './error.js';

/** A statement of a template, with its continuation lines joined and its comments gone. */
export interface Statement {
  readonly text: string;
  /** Where the character at this offset of `text` was written. */
  readonly placeOf: (offset: number) => Place;
}

const CONTINUATION = /\s\.\.\.$/;

export function splitStatements(file: string, source: string): Statement[] {
  const statements: Statement[] = [];
  let pending: { text: string; line: number }[] = [];
  const flush = (): void => {
    if (pending.length > 0) statements.push(join(file, pending));
    pending = [];
  };
  source.split(/\r\n?|\n/).forEach((written, index) => {
    const text = withoutComment(written.trim());
    if (text === '') return;
    pending.push({ text: text.replace(CONTINUATION, ''), line: index + 1 });
    if (!CONTINUATION.test(text)) flush();
  });
  flush();
  return statements;
}

/** `#` makes a whole line a comment. Further on in a line it is a symbol, and a comment takes `##`. */
function withoutComment(line: string): string {
  return line.startsWith('#') ? '' : line.replace(/(?<!\\)##.*/, '').trimEnd();
}

function join(file: string, lines: readonly { text: string; line: number }[]): Statement {
  return {
    text: lines.map(({ text }) => text).join(' '),
    placeOf(offset) {
      let end = 0;
      const holder = lines.find(({ text }) => (end += text.length + 1) > offset) ?? lines.at(-1);
      return { file, line: holder?.line ?? 1 };
    },
  };
}
