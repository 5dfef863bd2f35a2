import { LIMITS } from '../diagnostics/limits.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { nfd } from '../text/unicode.js';
import { warnOfConflicts } from './conflicts.js';
import { correctionOf, describeFault, diagnoseKey, expected, type Span, unclosedEntry } from './diagnose.js';
import { FieldReader, type FieldSink, PLAIN_BODY } from './fields.js';
import { findLostText } from './lost-text.js';
import { BibtexEntry, type BibtexReading, RecordReader } from './record-reader.js';
import { Scanner, SyntaxFault } from './scanner.js';
import type { SourceIndex } from './source.js';
import { collapseSpace, flattenSpace, SPACES } from './syntax.js';

const OTHER_BLOCKS = '(?:[cC][oO][mM][mM][eE][nN][tT]|[sS][tT][rR][iI][nN][gG]|[pP][rR][eE][aA][mM][bB][lL][eE])\\{';
const PLAIN_KEY = '[!$&*+\\--<>-[\\]-z|~]+';
const NO_ALIASES: readonly string[] = [];

/** Finds a `.bib` file's entries and all its syntax errors in one pass, and reads an entry only when asked. */
class BibtexIndexer {
  readonly index: SourceIndex;
  private readonly scanner: Scanner;
  private readonly fields: FieldReader;
  private readonly records: RecordReader;
  private readonly note = new RegExp(`[^@${SPACES}]+`, 'y');
  private readonly plainEntry = new RegExp(
    `([ \\t\\r\\n]*)@(?!${OTHER_BLOCKS})([a-zA-Z]+)\\{(${PLAIN_KEY}),${PLAIN_BODY}`,
    'y',
  );
  private readonly nextEntry = /(?<=[\r\n])[ \t]*@/g;
  /** Where the last entry or other block is, and whether any text has followed it. */
  private readonly lastBlock: Span & { key: string | undefined } = { start: 0, end: 0, key: undefined };
  private hasNote = false;
  private faults: SyntaxFault[] = [];
  private key: string | undefined;

  constructor(
    private readonly source: SourceText,
    private readonly reading: BibtexReading,
    private readonly report: Reporter,
  ) {
    this.index = { source, entries: [], preambles: [], comments: [] };
    this.scanner = new Scanner(source.text);
    this.fields = new FieldReader(this.scanner, reading.macros);
    this.records = new RecordReader(source, this.scanner, this.fields, reading, report);
  }

  run(): void {
    const { scanner, source, report } = this;
    const errorsBefore = report.errors;
    warnOfConflicts(source, report);
    for (let next = scanner.peekPastGap(); next !== ''; next = scanner.peekPastGap()) {
      if (next === '@' && this.indexPlainEntries()) continue;
      if (next !== '@' || !this.readOrRecover()) {
        this.hasNote = true;
        if (next !== '@') scanner.skip(this.note);
      }
      if (report.errors - errorsBefore >= LIMITS.syntaxErrors) {
        report.fail('limit', `Gave up on '${source.name}' after ${LIMITS.syntaxErrors} errors. Is it a .bib file?`);
      }
    }
    this.examineNote(source.text.length);
  }

  /** Indexes, by one pattern match each, the sound and simple entries that stand in a row. Returns whether there was one. */
  private indexPlainEntries(): boolean {
    const { scanner, plainEntry, lastBlock, records, report } = this;
    const { entries } = this.index;
    const moment = this.reading.macros.now;
    const count = entries.length;
    for (let match = scanner.take(plainEntry); match; match = scanner.take(plainEntry)) {
      const offset = match.index + (match[1]?.length ?? 0);
      if (this.hasNote) this.examineNote(offset);
      const type = match[2] ?? '';
      const key = match[3] ?? '';
      const bodyStart = offset + type.length + key.length + '@{,'.length;
      const length = scanner.position - offset;
      const entry = new BibtexEntry(records, key, type, offset, bodyStart, length, moment, NO_ALIASES);
      report.progress('Reading', entries.push(entry), 0);
      lastBlock.start = offset;
      lastBlock.end = scanner.position;
      lastBlock.key = key;
    }
    return entries.length > count;
  }

  /** Reports what is no mere note in the text from the last block up to `end`. */
  private examineNote(end: number): void {
    if (!this.hasNote) return;
    this.hasNote = false;
    const { source, report, lastBlock } = this;
    const lost = findLostText(source.text, lastBlock.end, end, this.reading);
    for (const { kind, offset, key, field, head } of lost.slice(0, LIMITS.syntaxErrors)) {
      const place = { source, offset, key };
      if (kind === 'bad-head') {
        const fault = new SyntaxFault('syntax', `this cannot be read as the start of an entry. Write ${head}`, offset);
        report.error('syntax', describeFault(source, fault, key), place);
      } else if (kind === 'no-at-sign')
        report.warn('lost-entry', `This looks like an entry, but it has no @ and is ignored. Write ${head}`, place);
      else if (kind === 'after-entry' && this.lastEntryLacks(field)) {
        const message = `This brace ends entry '${lastBlock.key}' before its field '${field}', which is lost. Remove the brace`;
        report.warn('field-after-entry', message, { source, offset: lastBlock.end - 1, key: lastBlock.key });
      } else {
        const message = `Field '${field}' is outside any entry, and is ignored. Move it into its entry, or start an entry such as ${head} before it`;
        report.warn('lost-entry', message, place);
      }
    }
  }

  /** A field that the last entry has already is the first of an entry whose head is missing. */
  private lastEntryLacks(field = ''): boolean {
    const { start, end, key } = this.lastBlock;
    const names = this.source.text.slice(start, end).matchAll(/,\s*([\w+:.-]+)\s*=/g);
    return key !== undefined && !Array.from(names, ([, name]) => name?.toLowerCase()).includes(field.toLowerCase());
  }

  /** Returns whether the `@` that stands here begins a block, sound or not. */
  private readOrRecover(): boolean {
    const { scanner, source } = this;
    const start = scanner.position;
    this.key = undefined;
    if (scanner.strays.size > 0) scanner.strays.clear();
    try {
      this.readBlock(start);
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      scanner.position = start + 1;
      scanner.strays.clear();
      if (error.code === 'limit' && this.key === undefined)
        this.report.fail('limit', describeFault(source, error, undefined), { source, offset: error.offset });
      if (!this.opensEntry(start)) return false;
      this.nextEntry.lastIndex = start + 1;
      scanner.position = this.nextEntry.exec(source.text)?.index ?? source.text.length;
      // A fault that shows only in the next entry's head is this entry's.
      const isNextHead = /^[ \t]*@\w*[{(]?$/.test(source.text.slice(scanner.position, error.offset + 1));
      this.faults.push(isNextHead ? unclosedEntry(start) : error);
    }
    this.examineNote(start);
    this.lastBlock.start = start;
    this.lastBlock.end = scanner.position;
    this.lastBlock.key = this.key;
    if (scanner.strays.size > 0) this.reportStrays();
    if (this.faults.length === 0) return true;
    for (const fault of this.faults)
      this.report.error(fault.code, describeFault(source, fault, this.key), {
        source,
        offset: fault.offset,
        key: this.key,
        edits: correctionOf(fault, source.text),
      });
    this.faults = [];
    return true;
  }

  private reportStrays(): void {
    const { source, key } = this;
    for (const offset of this.scanner.strays) {
      const message = `A stray character outside any value is ignored, and so is the one after it. Remove it, or put the value in braces`;
      this.report.warn('stray-character', message, { source, offset, key });
    }
  }

  /** An `@` in the notes between entries, as in a mail address, begins nothing. A damaged head is left to `examineNote`. */
  private opensEntry(start: number): boolean {
    const beginsLine = /(?:^|[\r\n},)])\s*$/.test(this.source.text.slice(Math.max(0, start - 80), start));
    return (beginsLine ? /^@\s*[\w-]+\s*[{(]/ : /^@[a-z]+\{/i).test(this.source.text.slice(start, start + 300));
  }

  private readBlock(start: number): void {
    const { scanner } = this;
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
    const { scanner } = this;
    const bodyStart = scanner.position;
    const moment = this.reading.macros.now;
    this.key = key;
    const aliases = this.checkFields(offset);
    const entry = new BibtexEntry(
      this.records,
      key,
      type,
      offset,
      bodyStart,
      scanner.position - offset,
      moment,
      aliases,
    );
    this.report.progress('Reading', this.index.entries.push(entry), 0);
  }

  /** Reads an entry's fields with care, and returns its aliases. */
  private checkFields(offset: number): string[] {
    let ids = '';
    this.fields.readFields(
      offset,
      this.sink((name, value) => (ids = name === 'ids' ? value : ids)),
    );
    return this.reading.splitAliases(this.records.decode('ids', ids));
  }
}

export function indexBibtex(source: SourceText, reading: BibtexReading, report: Reporter): SourceIndex {
  const indexer = new BibtexIndexer(source, reading, report);
  indexer.run();
  return indexer.index;
}
