// What the manuscripts style asks of an entry beyond what its data model can say.
import { didYouMean } from '../text/nearest.js';
import type { Context } from './context.js';
import type { Entry } from './entry.js';

export const MANUSCRIPT_TYPE = 'manuscript';

const MANDATORY_FIELDS = ['collection', 'location', 'library', 'shelfmark'];
const SUPPORTS = ['papyrus', 'paper', 'pergament', 'parchment', 'palm-leaf', 'birch-bark'];

/** Reports to the log only, so that the `.bbl` stays Biber's. */
export function checkManuscript({ report }: Context, entry: Entry): void {
  if (entry.type !== MANUSCRIPT_TYPE) return;
  const warn = (problem: string, field?: string): void =>
    report.warn('manuscript', `Datamodel: manuscript entry '${entry.key}' ${problem}`, entry.place(field));
  for (const field of MANDATORY_FIELDS) if (!entry.has(field)) warn(`has no '${field}'. Add it`);

  const columns = entry.text('columns');
  if (columns !== undefined && columns !== '1' && columns !== '2')
    warn(`has '${columns}' as its columns. Write 1 or 2`, 'columns');
  // Any other support is free text, which the style prints as it is.
  const support = entry.text('support');
  const guess = support === undefined || SUPPORTS.includes(support) ? '' : didYouMean(support, SUPPORTS);
  if (guess) warn(`has the unknown support '${support}'${guess}`, 'support');
}

/** The keys in the arguments of `\cites`: those in braces, and none in the notes in brackets or parentheses. */
export function catalogKeys(entry: Entry): string[] {
  const text = (entry.type === MANUSCRIPT_TYPE && entry.text('catalog')) || '';
  const keys: string[] = [];
  let [depth, groupStart, noteEnd] = [0, 0, ''];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '\\') index++;
    else if (character === '{') groupStart = depth++ === 0 ? index + 1 : groupStart;
    else if (character === '}') {
      if (--depth === 0 && !noteEnd) keys.push(...text.slice(groupStart, index).split(','));
    } else if (depth === 0 && noteEnd) noteEnd = character === noteEnd ? '' : noteEnd;
    else if (depth === 0) noteEnd = character === '[' ? ']' : character === '(' ? ')' : '';
  }
  return keys.map((key) => key.trim()).filter((key) => key !== '');
}
