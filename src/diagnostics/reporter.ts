import { nfc } from '../text/unicode.js';
import type { Diagnostic, DiagnosticCode } from './codes.js';
import type { Place } from './source-text.js';

/** Where a run's messages go. */
export interface Listener {
  diagnostic(diagnostic: Diagnostic): void;
  info?(message: string): void;
  progress?(stage: string, done: number, total: number): void;
}

/** Thrown to end a run whose errors have been reported. */
export class Abort extends Error {}

const PROGRESS_INTERVAL = 256;

export class Reporter {
  warnings = 0;
  errors = 0;
  /** Go on after an error where that is possible, as `--nodieonerror` asks. */
  keepGoing = false;
  private readonly said = new Set<string>();

  constructor(private readonly listener: Listener) {}

  info(message: string): void {
    this.listener.info?.(nfc(message));
  }

  progress(stage: string, done: number, total: number): void {
    if (done % PROGRESS_INTERVAL === 0) this.listener.progress?.(stage, done, total);
  }

  warn(code: DiagnosticCode, message: string, place?: Place): void {
    if (this.emit('warning', code, message, place)) this.warnings++;
  }

  /** Reports an error and goes on, so that one run finds them all. `stopIfFailed` ends the run later. */
  error(code: DiagnosticCode, message: string, place?: Place): void {
    if (this.emit('error', code, message, place)) this.errors++;
  }

  /** Reports an error after which nothing useful can be done. */
  fail(code: DiagnosticCode, message: string, place?: Place): never {
    this.error(code, message, place);
    throw new Abort(message);
  }

  stopIfFailed(): void {
    if (this.errors > 0 && !this.keepGoing) throw new Abort();
  }

  /** Each refsection meets the same faults again; they are told once. */
  private emit(severity: Diagnostic['severity'], code: DiagnosticCode, message: string, place?: Place): boolean {
    const identity = `${message}\n${place?.source.name ?? ''}\n${place?.offset ?? ''}`;
    if (this.said.has(identity)) return false;
    this.said.add(identity);
    const diagnostic: Diagnostic = { severity, code, message: nfc(message) };
    if (place) {
      const { source, offset, key } = place;
      Object.assign(diagnostic, { file: source.name, ...source.position(offset), excerpt: source.excerpt(offset) });
      if (key !== undefined) diagnostic.key = nfc(key);
    }
    this.listener.diagnostic(diagnostic);
    return true;
  }
}

/** A reporter for work whose faults are not the user's concern. */
export function silentReporter(): Reporter {
  return new Reporter({ diagnostic: () => undefined });
}
