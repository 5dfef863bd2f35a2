import { isSet } from '../text/scalars.js';
import { firstGraphemes, isAscii, unicodePattern } from '../text/unicode.js';

/**
 * The first letter of what an entry is sorted by, its presort string aside; nothing if it is sorted by nothing.
 * `valuesUpTo` gives at least as many of the entry's values as it is asked for, if there are so many.
 */
export function sortInitial(valuesUpTo: (count: number) => readonly string[], presort: string): string | undefined {
  let start = valuesUpTo(1)[0] === presort ? 1 : 0;
  while (start > 0 && valuesUpTo(start + 1)[start] === '') start++;
  const head = valuesUpTo(start + 1)[start] ?? '';
  if (/^[a-zA-Z1-9][a-zA-Z\d ]/.test(head) && (start > 0 || !head.startsWith(presort))) return head.charAt(0);

  const joined = valuesUpTo(Infinity).join(',');
  if (joined === '') return undefined;
  const text = joined.startsWith(`${presort},`) ? joined.slice(presort.length).replace(/^,+/, '') : joined;
  if (!isSet(text)) return '';
  const words = text.replace(/([^\\])~/g, '$1 ').replace(/\\[A-Za-z]+/g, '');
  const letters = words.replace(isAscii(words) ? /[^a-zA-Z\d ]+/g : unicodePattern('[\\p{P}\\p{S}\\p{C}]+', 'g'), '');
  return firstGraphemes(letters.trimStart().slice(0, 64), 1);
}
