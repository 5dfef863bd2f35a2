import type { LocalOptions } from '../bcf/options.js';
import type { SourceRecord } from '../bib/source.js';
import type { DiagnosticCode } from '../diagnostics/codes.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { Place } from '../diagnostics/source-text.js';
import type { Annotation } from './annotations.js';
import { NameList, type Value } from './values.js';

/** A reference from a field, or one item of it, to a field of an xdata entry. */
export interface GranularReference {
  kind: 'granular';
  field: string;
  /** Counted from 1. */
  position: number;
  key: string;
  sourceField: string;
  /** Counted from 1; absent for the whole field. */
  sourcePosition: number | undefined;
  /** A clone shares its original's lists and references, and the items must go in only once. */
  spliced?: boolean;
}

export type XdataReference = GranularReference | { kind: 'whole'; keys: readonly string[] };

/** An entry with typed values. */
export class Entry {
  /** The data, which is what other entries can inherit. */
  readonly fields = new Map<string, Value>();
  /** What was worked out from the data, such as `labelyear` or `dateuncertain`. */
  readonly derived = new Map<string, string>();
  readonly options: LocalOptions = new Map();
  annotations: readonly Annotation[] = [];
  xdataReferences: readonly XdataReference[] = [];
  /** Those that are written into the `.bbl`. */
  warnings: readonly string[] = [];
  /** By uniqueness test, the inherited fields that it overlooks. */
  ignoredByTest: Map<string, string[]> | undefined;

  constructor(
    readonly key: string,
    public type: string,
    /** What the entry was made from. A dynamic set has nothing. */
    readonly record: SourceRecord | undefined,
    /** The source as Biber names it in messages, which for an entry that was not asked for by key is nothing. */
    public sourceName: string,
  ) {}

  has(field: string): boolean {
    return this.fields.has(field) || this.derived.has(field);
  }

  value(field: string): Value | undefined {
    return this.fields.get(field) ?? this.derived.get(field);
  }

  text(field: string): string | undefined {
    const value = this.value(field);
    return typeof value === 'string' ? value : undefined;
  }

  list(field: string): string[] | undefined {
    const value = this.fields.get(field);
    return Array.isArray(value) ? value : undefined;
  }

  names(field: string): NameList | undefined {
    const value = this.fields.get(field);
    return value instanceof NameList ? value : undefined;
  }

  /** In alphabetical order. */
  nameFields(): string[] {
    const fields: string[] = [];
    this.fields.forEach((value, field) => value instanceof NameList && fields.push(field));
    return fields.length > 1 ? fields.sort() : fields;
  }

  /** Whether the field holds something; as for Biber, `0` is nothing. */
  isFilled(field: string): boolean {
    const value = this.value(field);
    return value !== undefined && value !== '' && value !== '0';
  }

  remove(field: string): void {
    this.fields.delete(field);
    this.derived.delete(field);
  }

  place(field?: string): Place | undefined {
    return this.record?.place(field);
  }

  /** Warns in the log and in the `.bbl`. The advice is for the log alone. */
  warn(report: Reporter, code: DiagnosticCode, message: string, field?: string, advice = ''): void {
    this.warnings = [...this.warnings, message];
    report.warn(code, message + advice, this.place(field));
  }
}
