import { isSet } from '../text/scalars.js';
import { firstGraphemes, isAscii, unicodePattern } from '../text/unicode.js';

/** The first letter of what an entry is sorted by, its presort string aside; nothing if it is sorted by nothing. */
export function sortInitial(values: readonly string[], presort: string): string | undefined {
  const start =
    values[0] === presort && values.length > 1 ? values.findIndex((value, index) => index > 0 && value !== '') : 0;
  const head = values[start]?.slice(0, 2) ?? '';
  if (/^[a-zA-Z1-9][a-zA-Z\d ]/.test(head) && (start > 0 || !values[0]?.startsWith(presort))) return head.charAt(0);

  const joined = values.join(',');
  if (joined === '') return undefined;
  const text = joined.startsWith(`${presort},`) ? joined.slice(presort.length).replace(/^,+/, '') : joined;
  if (!isSet(text)) return '';
  const words = text.replace(/([^\\])~/g, '$1 ').replace(/\\[A-Za-z]+/g, '');
  const letters = words.replace(isAscii(words) ? /[^a-zA-Z\d ]+/g : unicodePattern('[\\p{P}\\p{S}\\p{C}]+', 'g'), '');
  return firstGraphemes(letters.trimStart().slice(0, 64), 1);
}
