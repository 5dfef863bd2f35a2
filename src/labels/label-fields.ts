// Which name, date and title stand for an entry. These are the same in every list.
import type { Context } from '../datamodel/context.js';
import type { Entry } from '../datamodel/entry.js';
import type { NameList } from '../datamodel/values.js';
import { isSet } from '../text/scalars.js';

const LABEL_DATE_PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'timezone'];

export function labelNameField(entry: Entry): string | undefined {
  return entry.derived.get('labelnamesource');
}

export function labelName(entry: Entry): NameList | undefined {
  return entry.names(labelNameField(entry) ?? '');
}

/** The list behind `fullhash`: the label name, but never one of the `short…` fields. */
export function fullLabelName(entry: Entry): NameList | undefined {
  return entry.names(entry.derived.get('fullnamesource') ?? '');
}

export function labelTitleField(entry: Entry): string | undefined {
  return entry.derived.get('labeltitlesource');
}

/** The field that `labelyear`, `labelmonth` or `labelday` was taken from. */
export function labelDateField(entry: Entry, part: string): string | undefined {
  return entry.derived.get(`label${part}source`);
}

function chooseLabelName({ style, model, report }: Context, entry: Entry): void {
  for (const { value: field } of style.options.spec('labelnamespec', entry.type)) {
    if (!model.isNameField(field))
      report.warn(
        'template-field',
        `Labelname candidate '${field}' is not a name field - skipping. Mend \\DeclareLabelname`,
      );
    if (!entry.names(field)) continue;
    const isShort = field.startsWith('short');
    if (!style.options.usesName(isShort ? field.slice('short'.length) : field, entry)) continue;
    if (!entry.derived.has('labelnamesource')) entry.derived.set('labelnamesource', field);
    if (!isShort) return void entry.derived.set('fullnamesource', field);
  }
}

/** The label part is the start, and a range if the end differs. */
function takeDatePart(entry: Entry, part: string, field: string, endField: string | undefined): void {
  const start = entry.text(field);
  const end = endField === undefined ? undefined : entry.text(endField);
  const isRange = (part === 'year' ? end !== undefined : isSet(end)) && end !== (start ?? '');
  const value = isRange ? `${start ?? ''}\\bibdatedash ${end}` : start;
  if (value === undefined) return;
  entry.derived.set(`label${part}`, value);
  entry.derived.set(`label${part}source`, field);
}

function chooseLabelDate({ style, model, traits }: Context, entry: Entry): void {
  for (const { value: field, isLiteral } of style.options.spec('labeldatespec', entry.type)) {
    if (isLiteral) return void entry.derived.set('labeldatesource', field);
    const prefix = field.slice(0, -'date'.length);
    if (model.field(field)?.kind === 'date' && (traits.legacyYearIsDate || entry.has(`${prefix}datesplit`))) {
      if (!entry.has(`${prefix}year`) && !entry.has(`${prefix}endyear`)) continue;
      for (const part of LABEL_DATE_PARTS)
        takeDatePart(entry, part, prefix + part, part === 'timezone' ? undefined : `${prefix}end${part}`);
      return void entry.derived.set('labeldatesource', prefix);
    }
    if (entry.has(field)) {
      takeDatePart(entry, 'year', field, `${/^(.*)year$/.exec(field)?.[1] ?? ''}endyear`);
      return void entry.derived.set('labeldatesource', field);
    }
  }
}

function chooseLabelTitle({ style }: Context, entry: Entry): void {
  const field = style.options.spec('labeltitlespec', entry.type).find(({ value }) => entry.isFilled(value))?.value;
  if (field === undefined) return;
  entry.derived.set('labeltitlesource', field);
  entry.derived.set('labeltitle', entry.text(field) ?? entry.list(field)?.join() ?? '');
}

export function chooseLabelFields(context: Context, entry: Entry): void {
  chooseLabelName(context, entry);
  if (context.style.options.isOnForType('labeldateparts', entry.type)) chooseLabelDate(context, entry);
  chooseLabelTitle(context, entry);
}
