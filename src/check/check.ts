import type { SectionRequest } from '../bcf/sections.js';
import type { Context } from '../datamodel/context.js';
import { type Host, Library } from '../resolve/library.js';
import { gatherSection, resolveForExport } from '../resolve/resolve.js';
import { findDuplicates } from '../tool/duplicates.js';
import { HouseChecker } from './house.js';
import type { HouseRules } from './rules.js';

/** Reports all that is wrong with the sources, and returns how many entries they have. */
export async function checkSources(
  base: Context,
  host: Host,
  request: SectionRequest,
  rules: HouseRules | undefined,
): Promise<number> {
  const settings = {
    ...base.settings,
    validate_datamodel: true,
    output_resolve_crossrefs: true,
    output_resolve_xdata: true,
  };
  const context = { ...base, settings, toleratedFields: new Set(rules?.meta.keys()) };
  const { report } = context;
  report.keepGoing = true;
  const library = new Library(context, host);
  const section = await gatherSection(context, library, request);
  const entries = section.listed();

  // Before inheritance, which would make the parts of one book look alike.
  for (const { entry, original, reason } of findDuplicates(entries)) {
    const first = original.place();
    const where = first ? ` (${first.source.name}:${first.source.position(first.offset).line})` : '';
    const message = `Likely duplicate: entry '${entry.key}' has the same ${reason} as '${original.key}'${where}. Merge them with --tool --dedupe`;
    report.warn('likely-duplicate', message, entry.place());
  }
  if (rules) {
    const checker = new HouseChecker(context, rules, section.keys);
    for (const indexed of library.entries()) {
      const record = indexed.read();
      if (record.format === 'bibtex') checker.checkFields(record);
    }
    for (const entry of entries) checker.checkKey(entry);
  }
  resolveForExport(context, section);
  return entries.length;
}
