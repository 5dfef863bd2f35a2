// Entries that are likely to be one work, and their merging.
import type { Context } from '../datamodel/context.js';
import type { Entry } from '../datamodel/entry.js';
import type { Section } from '../resolve/section.js';
import { groupBy } from '../text/collections.js';
import { unicodePattern } from '../text/unicode.js';
import { writeValue } from './bibtex-fields.js';

/** Letters and digits alone, in lower case and without accents. */
function fold(text: string): string {
  return text
    .toLowerCase()
    .replace(/\\[a-z]+/g, '')
    .replace(unicodePattern('[^\\p{L}\\p{N}]+', 'g'), '');
}

function doiOf(entry: Entry): string | undefined {
  // A DOI that the entry has only by inheritance is its parent's.
  const doi = entry.record
    ?.get('doi')
    ?.toLowerCase()
    .replace(/^(?:https?:\/\/(?:dx\.)?doi\.org\/|doi:\s*)/, '');
  return doi ? doi.replaceAll('\\_', '_') : undefined;
}

/** Given names count by their first letter, since one source abbreviates what another spells out. Volumes differ. */
function workOf(entry: Entry): string | undefined {
  const names = (entry.names('author') ?? entry.names('editor'))?.names;
  const title = fold(entry.text('title') ?? '');
  if (!names || !title) return undefined;
  const people = names.map(
    ({ parts }) =>
      `${fold(['prefix', 'family'].map((part) => parts.get(part)?.text ?? '').join(''))} ${fold(parts.get('given')?.text ?? '').charAt(0)}`,
  );
  const volume = entry.has('journaltitle') || entry.has('pages') ? '' : entry.text('volume');
  return [...people, entry.text('year'), title, volume].join('\0');
}

export interface Duplicate {
  entry: Entry;
  /** The first entry of the work. */
  original: Entry;
  reason: string;
}

export function findDuplicates(entries: readonly Entry[]): Duplicate[] {
  const order = new Map(entries.map((entry, index) => [entry, index]));
  const links = new Map<Entry, { earlier: Entry; reason: string }>();
  const rootOf = (entry: Entry): Entry => {
    let root = entry;
    for (let link = links.get(root); link; link = links.get(root)) root = link.earlier;
    return root;
  };
  for (const [reason, identify] of [
    ['DOI', doiOf],
    ['names, year and title', workOf],
  ] as const) {
    for (const [first, ...rest] of groupBy(entries, identify).values()) {
      for (const entry of rest) {
        const [earlier, later] = [rootOf(first ?? entry), rootOf(entry)].sort(
          (left, right) => (order.get(left) ?? 0) - (order.get(right) ?? 0),
        );
        if (earlier && later && earlier !== later) links.set(later, { earlier, reason });
      }
    }
  }
  return entries.flatMap((entry) => {
    const reason = links.get(entry)?.reason;
    return reason === undefined ? [] : { entry, original: rootOf(entry), reason };
  });
}

function merge(context: Context, kept: Entry, dropped: Entry): void {
  const conflict = (field: string, ours: string, theirs: string): void => {
    if (ours === theirs) return;
    const message = `Merging entry '${dropped.key}' into '${kept.key}': they differ in ${field}. Kept '${ours}', dropped '${theirs}'`;
    context.report.warn('merge-conflict', message, dropped.place(field));
  };
  conflict('entry type', kept.type, dropped.type);
  const ids = [...(kept.list('ids') ?? []), dropped.key, ...(dropped.list('ids') ?? [])].filter(
    (key) => key !== kept.key,
  );
  if (ids.length > 0) kept.fields.set('ids', [...new Set(ids)]);
  dropped.fields.forEach((value, field) => {
    const own = kept.fields.get(field);
    if (own === undefined && field !== 'ids') kept.fields.set(field, value);
    else if (own !== undefined && field !== 'ids')
      conflict(field, writeValue(context, field, own), writeValue(context, field, value));
  });
  dropped.options.forEach((value, name) => kept.options.has(name) || kept.options.set(name, value));
  kept.annotations = [...dropped.annotations, ...kept.annotations];
  if (kept.record?.format !== 'bibtex' || dropped.record?.format !== 'bibtex') return;
  // What no typed value holds is written from the record.
  for (const [field, { value }] of dropped.record.fields) {
    const own = kept.record.get(field);
    if (own === undefined) kept.record.set(field, value);
    else if (context.settings.keep_all && !context.model.fieldOfType(field, kept.type)) conflict(field, own, value);
  }
}

/** Keeps the first entry of each work, with what only the others have and with their keys as its `ids`. */
export function mergeDuplicates(context: Context, section: Section): void {
  for (const { entry, original, reason } of findDuplicates([...section.listed(), ...section.shadowed])) {
    if (section.entries.get(original.key) !== original) continue;
    context.report.info(`Merging '${entry.key}' into '${original.key}', which has the same ${reason}`);
    merge(context, original, entry);
    if (section.entries.get(entry.key) === entry) section.keys.delete(entry.key);
    for (const alias of original.list('ids') ?? [])
      if (!section.keys.has(alias)) section.aliases.set(alias, original.key);
  }
}
