import { stepBack, testAt, type CharTest } from '../../text/perl-characters.js';
import type { PositionTest } from './syntax.js';

/** `\A`. */
export const atStart: PositionTest = (_, position) => position === 0;

/** `\z`. */
export const atEnd: PositionTest = (text, position) => position === text.length;

/** `\Z`, and `$` without the `m` flag. */
export const atLastLineEnd: PositionTest = (text, position) =>
  position === text.length || (position === text.length - 1 && text[position] === '\n');

/** `^` with the `m` flag. A final newline starts no line. */
export const atLineStart: PositionTest = (text, position) =>
  position === 0 || (text[position - 1] === '\n' && position < text.length);

/** `$` with the `m` flag. */
export const atLineEnd: PositionTest = (text, position) => position === text.length || text[position] === '\n';

/** `\G`. */
export const atSearchStart: PositionTest = (_, position, searchStart) => position === searchStart;

/** `(*FAIL)`. */
export const nowhere: PositionTest = () => false;

/** `\b`, or `\B` if negated. */
export function atWordBoundary(isWord: CharTest, negated: boolean): PositionTest {
  return (text, position) => {
    const before = position > 0 && testAt(isWord, text, stepBack(text, position));
    return (before !== testAt(isWord, text, position)) !== negated;
  };
}
