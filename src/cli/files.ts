import {
  chmodSync,
  closeSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { LIMITS } from '../diagnostics/limits.js';
import type { Reporter } from '../diagnostics/reporter.js';
import { failTooLarge, type InputFile } from '../encoding/decode.js';

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

const REASONS: ReadonlyMap<string | undefined, string> = new Map([
  ['ENOENT', 'its folder does not exist. Create it'],
  ['ENOSPC', 'the disk is full. Free some space'],
  ['EDQUOT', 'the disk quota is used up. Free some space'],
  ['EFBIG', 'the file would be larger than the system allows'],
  ['EACCES', 'permission is denied. Check who owns it and its folder'],
  ['EISDIR', 'it is a folder. Name a file'],
  ['EROFS', 'the disk is read-only. Use --output-directory'],
]);

function reasonOf(error: unknown): string {
  return REASONS.get(errorCode(error)) ?? (error instanceof Error ? error.message : String(error));
}

/** The files of one run, by names that are relative to its working folder. */
export class Files {
  private readonly inputs = new Set<string>();

  constructor(
    private readonly cwd: string,
    private readonly report: Reporter,
  ) {}

  path(name: string): string {
    return resolve(this.cwd, name);
  }

  stat(name: string): Stats | undefined {
    try {
      return statSync(this.path(name), { throwIfNoEntry: false });
    } catch {
      // A name that the system refuses, or one below a file, is no file's.
      return undefined;
    }
  }

  /** The name under which a file is there: as given, in the other Unicode form, or with Windows' separators turned. */
  find(name: string): string | undefined {
    const forms = [name, name.replaceAll('\\', '/')].flatMap((form) => [
      form,
      form.normalize('NFC'),
      form.normalize('NFD'),
    ]);
    return [...new Set(forms)].find((form) => this.stat(form)?.isDirectory() === false);
  }

  read(name: string): InputFile {
    const stats = this.stat(name);
    if (stats && stats.size > LIMITS.sourceBytes) failTooLarge(name, this.report);
    // A device may never end.
    if (stats && !stats.isFile() && !stats.isFIFO())
      this.report.fail('file-unreadable', `Cannot read '${name}': it is not an ordinary file`);
    try {
      const content = readFileSync(this.path(name));
      this.inputs.add(this.identity(name));
      return { name, content };
    } catch (error) {
      this.report.fail('file-unreadable', `Cannot read '${name}': ${reasonOf(error)}`);
    }
  }

  /** Writes beside the target and then renames, so that a run that fails or is killed leaves the old file whole. */
  write(name: string, chunks: Iterable<string | Uint8Array>): void {
    const stats = this.stat(name);
    if (stats && this.inputs.has(this.identity(name))) {
      this.report.fail(
        'file-unwritable',
        `Will not write '${name}', since it is an input of this run. Name another with --output-file`,
      );
    }
    const isSpecial = stats !== undefined && !stats.isFile();
    const target = stats?.isFile() ? realpathSync(this.path(name)) : this.path(name);
    const draft = isSpecial ? target : join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.tmp`);
    try {
      const descriptor = openSync(draft, 'w');
      try {
        for (const chunk of chunks) writeFileSync(descriptor, chunk);
      } finally {
        closeSync(descriptor);
      }
      if (isSpecial) return;
      if (stats) chmodSync(draft, stats.mode);
      renameSync(draft, target);
    } catch (error) {
      if (!isSpecial && this.stat(draft)) rmSync(draft);
      this.report.fail('file-unwritable', `Cannot write '${name}': ${reasonOf(error)}`);
    }
  }

  /** Returns whether there was a file to remove. */
  remove(name: string): boolean {
    if (!this.stat(name)?.isFile() || this.inputs.has(this.identity(name))) return false;
    rmSync(this.path(name));
    return true;
  }

  private identity(name: string): string {
    const { dev, ino } = statSync(this.path(name), { bigint: true });
    return ino === 0n ? realpathSync(this.path(name)) : `${dev}:${ino}`;
  }
}
