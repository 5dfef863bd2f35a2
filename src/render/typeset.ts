import { settled, type Piece } from './fill.js';
import type { Options } from './options.js';
import { appendVerbatim } from './verbatim.js';

const ENDS_SENTENCE = /(?:(?<!\\)[.?!]|\\(?:adddot|addperiod|l?dots)\s*)(?:[{}\u201d\u2019]|'')*$/u;
/** biblatex looks through the brackets and quotes of a field, but not through those of the style. */
const ENDS_SENTENCE_IN_BRACKETS = /(?<!\\)[.?!][)\]{}"'»\u201d\u2019]*$/u;
const LEADING_FULL_STOP = /^((?:\}|'')*)\.(?!\.)/;
const ENDS_IN_COMMAND = /\\[A-Za-z]+$/;

export function endsSentence(tex: string): boolean {
  return ENDS_SENTENCE.test(tex);
}

/** Joins the pieces of an entry into one line of TeX. */
export function typeset(pieces: readonly Piece[], options: Options): string {
  let tex = '';
  let afterVerbatim = false;
  let fieldEndedSentence = false;
  for (const { origin, text } of settled(pieces)) {
    if (ENDS_IN_COMMAND.test(tex) && /^[A-Za-z]/.test(text)) tex += ' ';
    if (origin === 'verbatim') {
      tex = appendVerbatim(tex, text);
    } else if (origin === 'field') {
      // A command at the end of a field would swallow the template's next space.
      tex += ENDS_IN_COMMAND.test(text) ? `${text}{}` : text;
    } else {
      tex += fieldEndedSentence || (!afterVerbatim && endsSentence(tex)) ? text.replace(LEADING_FULL_STOP, '$1') : text;
    }
    afterVerbatim = origin === 'verbatim';
    if (options.biblatex_rules && /[^{}]/.test(text))
      fieldEndedSentence = origin === 'field' && ENDS_SENTENCE_IN_BRACKETS.test(text);
  }
  return tex.replace(/[ \t\r\n]+/g, ' ').trim();
}
