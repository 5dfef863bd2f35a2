import type { MacroTable } from '../bib/macros.js';
import type { Context } from '../datamodel/context.js';
import type { Entry } from '../datamodel/entry.js';
import type { OutputEncoding } from '../encoding/output.js';
import type { Library } from '../resolve/library.js';
import { splitCommas } from '../text/scalars.js';
import { graphemeCount, nfc } from '../text/unicode.js';
import { wrap } from '../text/wrap.js';
import { annotationTexts, bibtexFields } from './bibtex-fields.js';
import { Losses, untypedFields } from './losses.js';

/** A field as it is to be written. */
interface Line {
  label: string;
  /** The field that it is, or that it annotates. */
  field: string;
  value: string;
}

/** JabRef needs back the line ends that reading took from its comments. */
function restoreComment(comment: string): string {
  return comment.includes('jabref-meta:') ? `${comment.replace(/([:;])\s(\d)/g, '$1\n$2')}\n` : comment;
}

class BibtexWriter {
  readonly usedMacros = new Set<string>();
  readonly losses: Losses;
  private readonly renamed: ReadonlyMap<string, string>;

  constructor(
    private readonly context: Context,
    private readonly macros: MacroTable,
  ) {
    this.losses = new Losses(context, 'bibtex');
    this.renamed = new Map(
      splitCommas(context.settings.output_field_replace).map((pair) => pair.split(':') as [string, string]),
    );
  }

  cased(word: string): string {
    const letterCase = this.context.settings.output_fieldcase.toLowerCase();
    return letterCase === 'upper'
      ? word.toUpperCase()
      : letterCase === 'lower'
        ? word.toLowerCase()
        : word.charAt(0).toUpperCase() + word.slice(1);
  }

  writeEntry(entry: Entry): string {
    const { context } = this;
    const { settings } = context;
    const fields = bibtexFields(context, entry);
    if (settings.keep_all) keepAsWritten(context, entry, fields);
    this.losses.check(entry, (field) => fields.has(field));

    const lines: Line[] = [];
    for (const [name, value] of fields) {
      const label = this.label(name);
      const field = label.toLowerCase();
      lines.push({ label, field, value });
      for (const [annotation, text] of entry.annotations.length > 0 ? annotationTexts(context, entry, name) : []) {
        lines.push({
          label: label + settings.output_annotation_marker + settings.output_named_annotation_marker + annotation,
          field,
          value: text,
        });
      }
    }
    const width = settings.output_align ? Math.max(...lines.map(({ label }) => graphemeCount(label))) : 0;
    return `@${this.label(entry.type)}{${entry.key},\n${this.inOrder(lines)
      .map((line) => this.writeLine(line, width))
      .join('')}}\n\n`;
  }

  private label(name: string): string {
    return this.cased(this.renamed.get(name) ?? name);
  }

  private inOrder(lines: Line[]): Line[] {
    const order = splitCommas(this.context.settings.output_field_order);
    const rank = (line: Line): number => {
      const index = order.findIndex((word) => this.answersTo(line, word));
      return index < 0 ? order.length : index;
    };
    const ranked = lines.map((line) => ({ line, rank: rank(line) }));
    return ranked
      .sort((left, right) => left.rank - right.rank || (left.line.label < right.line.label ? -1 : 1))
      .map(({ line }) => line);
  }

  /** Whether a word of `--output-field-order` stands for the line. */
  private answersTo({ label, field }: Line, word: string): boolean {
    const { model } = this.context;
    // Dates without "date": Biber compares with the dates' prefixes, so that `dates` stands for `url`.
    if (word === 'dates') return model.datePrefixes.includes(field);
    if (word === 'names' || word === 'lists') return model.field(field)?.kind === (word === 'names' ? word : 'list');
    return this.label(word) === label;
  }

  /** A value that some macro has is written as that macro. */
  private writeValue({ field, value }: Line): string {
    const { settings } = this.context;
    const macro = value === '' ? undefined : this.macros.nameByValue.get(value);
    if (macro !== undefined && this.macros.lookUp(macro) === value) {
      this.usedMacros.add(macro);
      return this.cased(macro);
    }
    return field === 'month' && settings.output_legacy_dates && this.macros.lookUp(value) ? value : `{${value}}`;
  }

  private writeLine(line: Line, width: number): string {
    const { output_indent: indent, wraplines: columns } = this.context.settings;
    const [depth, filler] = [Number.parseInt(indent), indent.endsWith('t') ? '\t' : ' '];
    const length = graphemeCount(line.label);
    const text = `${filler.repeat(depth)}${line.label}${' '.repeat(Math.max(0, width - length))} = ${this.writeValue(line)},\n`;
    return columns > 0
      ? wrap(text, { columns, firstIndent: '', nextIndent: filler.repeat(depth + (width || length) + ' = {'.length) })
      : text;
  }
}

/** For `--keep-all`: the dates and options as the source has them, and the fields that the data model lacks. */
function keepAsWritten(context: Context, entry: Entry, fields: Map<string, string>): void {
  for (const [name, value] of untypedFields(context, entry)) fields.set(name, value);
  if (entry.record?.format !== 'bibtex') return;
  const isDate = (name: string): boolean => ['date', 'datepart'].includes(context.model.field(name)?.datatype ?? '');
  const written = [...entry.record.fields].filter(
    ([name, { value }]) => value !== '' && (name === 'options' || isDate(name)),
  );
  const belongsTo = (name: string): string =>
    name.replace(/(?:end)?(?:date|year|month|day|hour|minute|second|timezone|yeardivision)$/, '');
  const ownDates = written.map(([name]) => belongsTo(name));
  for (const name of fields.keys()) if (isDate(name) && ownDates.includes(belongsTo(name))) fields.delete(name);
  for (const [name, { value }] of written) fields.set(name, value);
}

/** The macros that the entries use, the entries, and the comments. */
export function writeBibtex(
  context: Context,
  library: Library,
  entries: readonly Entry[],
  encoding: OutputEncoding,
): string[] {
  const { settings, report } = context;
  const { macros, preambles, comments } = library;
  const writer = new BibtexWriter(context, macros);
  const body = entries.map((entry) => encoding.prepare(writer.writeEntry(entry), entry));
  writer.losses.report();
  if (preambles.length > 0 && !settings.keep_all)
    report.warn('data-dropped', '@preamble is dropped - Keep it with --keep-all');

  // A quote outside braces would end a value in quotes.
  const delimited = (value: string): string =>
    value.replace(/\{[^{}]*\}/g, '').includes('"') ? `{${value}}` : `"${value}"`;
  const defined = settings.output_no_macrodefs
    ? []
    : settings.output_all_macrodefs
      ? new Set(macros.nameByValue.values())
      : writer.usedMacros;
  const strings = Array.from(
    defined,
    (name) => `@${writer.cased('string')}{${writer.cased(name)} = ${delimited(macros.lookUp(name) ?? '')}}\n`,
  ).sort();
  const kept = settings.keep_all ? preambles.map((text) => `@${writer.cased('preamble')}{${delimited(text)}}\n`) : [];
  const head = [...kept, ...strings].join('');
  const tail = settings.strip_comments
    ? []
    : comments.map((comment) => `@${writer.cased('comment')}{${restoreComment(comment)}}\n`);
  return [nfc(head && `${head}\n`), ...body, ...tail.map(nfc)];
}
