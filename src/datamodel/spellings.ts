// BibTeX's names for what biblatex calls otherwise.

export const FIELD_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['address', 'location'],
  ['school', 'institution'],
  ['annote', 'annotation'],
  ['archiveprefix', 'eprinttype'],
  ['journal', 'journaltitle'],
  ['primaryclass', 'eprintclass'],
  ['key', 'sortkey'],
  ['pdf', 'file'],
]);

/** The biblatex type, and the `type` field that the old name implies. */
export const TYPE_SPELLINGS: ReadonlyMap<string, readonly [type: string, subtype?: string]> = new Map([
  ['conference', ['inproceedings']],
  ['electronic', ['online']],
  ['www', ['online']],
  ['mastersthesis', ['thesis', 'mathesis']],
  ['phdthesis', ['thesis', 'phdthesis']],
  ['techreport', ['report', 'techreport']],
]);

export function biblatexField(name: string): string {
  return FIELD_SPELLINGS.get(name) ?? name;
}

export function biblatexType(name: string): string {
  return TYPE_SPELLINGS.get(name)?.[0] ?? name;
}
