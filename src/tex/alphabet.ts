import { categoryTest, skipWhile, testAt, stepForward, wordTest } from '../text/perl-characters.js';
import type { CharTest } from '../text/perl-characters.js';
import { createGraphemeScanner, type GraphemeScanner } from '../text/perl-graphemes.js';

/** The Unicode classes that decoding asks about, as Perl defines them. */
export class Alphabet {
  readonly isLetter: CharTest = categoryTest('L');
  readonly isMark: CharTest = categoryTest('M');
  readonly isDigit: CharTest = categoryTest('Nd');
  readonly isWord: CharTest = wordTest();
  readonly graphemeEnd: GraphemeScanner = createGraphemeScanner();

  /** The end of the character at `start` together with its combining marks. */
  markedEnd(text: string, start: number): number {
    return skipWhile(this.isMark, text, stepForward(text, start));
  }

  /** The letter, with its marks, that is the whole of a brace group opening at `open`. */
  bracedLetter(text: string, open: number): string | undefined {
    if (text[open] !== '{' || !testAt(this.isLetter, text, open + 1)) return undefined;
    const close = this.markedEnd(text, open + 1);
    return text[close] === '}' ? text.slice(open + 1, close) : undefined;
  }
}
