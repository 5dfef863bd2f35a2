import { LIMITS } from '../diagnostics/limits.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { nfd } from '../text/unicode.js';
import { diagnoseKey, expected } from './diagnose.js';
import { FieldReader, type FieldSink } from './fields.js';
import type { MacroTable } from './macros.js';
import { BibRecord, type ParserNote } from './record.js';
import { Scanner, SyntaxFault } from './scanner.js';
import type { IndexedEntry, SourceIndex } from './source.js';
import { collapseSpace, flattenSpace, KEY, SPACES } from './syntax.js';

export interface BibtexReading {
  macros: MacroTable;
  /** Turns the TeX in a field's value, which is in NFD, into characters. */
  decodeField(field: string, value: string): string;
  splitAliases(ids: string): string[];
}

const NO_ALIASES: readonly string[] = [];

/** Finds a `.bib` file's entries and all its syntax errors in one pass, and reads an entry only when asked. */
class BibtexIndexer {
  readonly index: SourceIndex = { entries: [], preambles: [], comments: [] };
  private readonly scanner: Scanner;
  private readonly fields: FieldReader;
  private readonly note = new RegExp(`[^@${SPACES}]+`, 'y');
  private readonly plainHead = new RegExp(`@(?!(?:comment|string|preamble)\\b)([a-z]+)\\{(${KEY}),`, 'iy');
  private readonly nextEntry = /(?<=[\r\n])[ \t]*@/g;
  private readonly strayField = /\s*(?:,\s*)?([a-z][\w-]*)[ \t]*=[ \t]*[{"\w]/iy;
  private faults: SyntaxFault[] = [];
  private key: string | undefined;

  constructor(
    private readonly source: SourceText,
    private readonly reading: BibtexReading,
    private readonly report: Reporter,
  ) {
    this.scanner = new Scanner(source.text);
    this.fields = new FieldReader(this.scanner, reading.macros);
  }

  run(): void {
    const { scanner, source, report } = this;
    const errorsBefore = report.errors;
    for (let next = scanner.peekPastGap(); next !== ''; next = scanner.peekPastGap()) {
      if (next === '@') this.readOrRecover();
      else scanner.skip(this.note);
      if (report.errors - errorsBefore >= LIMITS.syntaxErrors) {
        report.fail('limit', `Gave up on '${source.name}' after ${LIMITS.syntaxErrors} errors. Is it a .bib file?`);
      }
    }
  }

  private readOrRecover(): void {
    const { scanner, source } = this;
    const start = scanner.position;
    this.key = undefined;
    if (scanner.strays.size > 0) scanner.strays.clear();
    try {
      this.readBlock(start);
      if (scanner.strays.size > 0) this.reportStrays();
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      scanner.position = start + 1;
      if (error.code === 'limit' && this.key === undefined)
        this.report.fail('limit', this.describe(error), { source, offset: error.offset });
      if (!this.isMeantAsEntry(start)) return;
      this.faults.push(error);
      this.nextEntry.lastIndex = start + 1;
      scanner.position = this.nextEntry.exec(source.text)?.index ?? source.text.length;
    }
    if (this.faults.length === 0) return;
    for (const fault of this.faults)
      this.report.error(fault.code, this.describe(fault), { source, offset: fault.offset, key: this.key });
    this.faults = [];
  }

  private reportStrays(): void {
    const { source, key } = this;
    for (const offset of this.scanner.strays) {
      const message = `A stray character outside any value is passed over, and so is the one after it. Remove it, or put the value in braces`;
      this.report.warn('stray-character', message, { source, offset, key });
    }
  }

  /** The wording up to the line number is what editors look for. */
  private describe({ offset, message }: SyntaxFault): string {
    const { line, column } = this.source.position(offset);
    const entry = this.key === undefined ? '' : ` in entry '${this.key}'`;
    return `BibTeX subsystem: ${this.source.name}, line ${line}, column ${column}, syntax error${entry}: ${message}`;
  }

  /** An `@` in the notes between entries, as in a mail address, begins nothing. */
  private isMeantAsEntry(start: number): boolean {
    const rest = this.source.text.slice(start, start + 300);
    if (/^@\s*(?:[a-z]+[\s[<]+|[{(])[^\s,]+\s*,\s*\w+\s*=/i.test(rest)) return true;
    const before = this.source.text.slice(Math.max(0, start - 80), start);
    const beginsLine = /(?:^|[\r\n},)])\s*$/.test(before);
    if (beginsLine && /^@[^@\r\n]{0,100}(?:\r?\n)?,\s*\w+\s*=\s*[{"\w]|^@(?:string|preamble)\b.*["{]/i.test(rest))
      return true;
    return (beginsLine ? /^@\s*[\w-]+\s*[{(]/ : /^@[a-z]+\{/i).test(rest);
  }

  private readBlock(start: number): void {
    const { scanner } = this;
    const head = scanner.take(this.plainHead);
    if (head) return this.indexEntry(start, (head[1] ?? '').toLowerCase(), nfd(head[2] ?? ''));

    scanner.position++;
    const type = scanner.readName()?.toLowerCase();
    if (type === undefined || type.includes('@'))
      throw expected(scanner, 'an entry type after @', 'Write one, as in @book');
    if (!/^[{(]$/.test(scanner.peek())) throw expected(scanner, `{ after @${type}`, 'Put the entry in braces');
    if (type === 'comment')
      return void this.index.comments.push(nfd(collapseSpace(flattenSpace(scanner.readDelimited()))));
    scanner.position++;
    if (type === 'string')
      return this.fields.readFields(
        start,
        this.sink((name, value) => this.reading.macros.define(name, nfd(value))),
      );
    if (type === 'preamble') return this.readPreamble();

    scanner.peek();
    const keyStart = scanner.position;
    const key = scanner.readKey();
    if (key !== undefined && scanner.accept(',')) return this.indexEntry(start, nfd(type), nfd(key));
    if (scanner.peek() !== '=')
      this.key = /^[^,={}\r\n]{1,100}(?=,)/.exec(this.source.text.slice(keyStart, keyStart + 101))?.[0] ?? key;
    throw diagnoseKey(scanner, key, keyStart);
  }

  private readPreamble(): void {
    const value = this.fields.readValue(
      '@preamble',
      this.sink(() => undefined),
    );
    if (!this.fields.acceptEnd()) throw expected(this.scanner, 'the end of @preamble', 'Join its parts with #');
    this.index.preambles.push(nfd(collapseSpace(value)));
  }

  private sink(field: FieldSink['field']): FieldSink {
    const undefinedMacro = (_: string, macro: string, offset: number): void => {
      // In an entry it is told only if the entry is used.
      if (this.key !== undefined) return;
      this.report.warn('undefined-macro', `Undefined macro '${macro}' is left out. Define it earlier with @string`, {
        source: this.source,
        offset,
      });
    };
    return { field, undefinedMacro, fault: (fault) => this.faults.push(fault) };
  }

  private indexEntry(offset: number, type: string, key: string): void {
    const { scanner, source } = this;
    const bodyStart = scanner.position;
    const moment = this.reading.macros.now;
    this.key = key;
    const aliases = this.fields.skipPlainFields() ? NO_ALIASES : this.checkFields(offset);
    const read = (): BibRecord => this.readRecord(new BibRecord(key, type, source, offset), bodyStart, moment);
    const entry: IndexedEntry = { key, source, offset, aliases, read };
    this.report.progress('Reading', this.index.entries.push(entry), 0);
  }

  /** Reads an entry's fields with care, and returns its aliases. */
  private checkFields(offset: number): string[] {
    let ids = '';
    this.fields.readFields(
      offset,
      this.sink((name, value) => (ids = name === 'ids' ? value : ids)),
    );
    return this.reading.splitAliases(this.decode('ids', ids));
  }

  private decode(field: string, raw: string): string {
    const value = nfd(collapseSpace(raw));
    const decoded = this.reading.decodeField(field, value);
    return decoded === value ? value : collapseSpace(flattenSpace(decoded));
  }

  private readRecord(record: BibRecord, bodyStart: number, moment: number): BibRecord {
    const { scanner } = this;
    const note = (found: ParserNote): void => void (record.notes ??= []).push(found);
    const sink: FieldSink = {
      field: (field, raw, offset) => {
        const earlier = record.fields.get(field);
        const value = this.decode(field, raw);
        if (earlier && earlier.value !== value) note({ kind: 'repeated-field', field, offset });
        record.fields.set(field, { value, offset, mentions: (earlier?.mentions ?? 0) + 1 });
      },
      undefinedMacro: (field, macro, offset) => note({ kind: 'undefined-macro', field, macro, offset }),
      fault: () => undefined,
    };
    scanner.position = bodyStart;
    try {
      this.fields.readFields(record.offset, sink, moment);
    } catch (error) {
      // The syntax has been checked, so this is a limit.
      if (!(error instanceof SyntaxFault)) throw error;
      this.key = record.key;
      this.report.fail(error.code, this.describe(error), { ...record.place(), offset: error.offset });
    }
    const offset = scanner.position - 1;
    const stray = scanner.take(this.strayField)?.[1];
    if (stray !== undefined) note({ kind: 'field-after-entry', field: stray, offset });
    return record;
  }
}

export function indexBibtex(source: SourceText, reading: BibtexReading, report: Reporter): SourceIndex {
  const indexer = new BibtexIndexer(source, reading, report);
  indexer.run();
  return indexer.index;
}
