import { createHash } from 'node:crypto';
import { createBbl } from '../../src/index.js';

/** The files of one run. */
export interface Job {
  control: string;
  sources: Record<string, string>;
  config: string | undefined;
  targetBiblatex?: string;
  keep?: string;
  digest?: boolean;
}

function digestOf(entry: string) {
  return `${/^\\entry\{[^}]*\}/.exec(entry) ?? ''}${createHash('md5').update(entry).digest('hex').slice(0, 4)}\n`;
}

/** A line for each entry, with what the job keeps of it. */
export function keptOf(bbl: string, { keep, digest }: Job) {
  if (digest)
    return bbl
      .split(/^ *(?=\\entry\{)/m)
      .map(digestOf)
      .join('');
  if (keep === undefined) return bbl;
  const pieces = bbl.slice(bbl.indexOf('\\refsection')).match(new RegExp(`\\\\entry\\{[^}]*\\}|${keep}`, 'g')) ?? [];
  return `${pieces.join(' ').replaceAll(' \\entry{', '\n\\entry{')}\n`;
}

/** The `.bbl` with a character for each byte, and the messages as they are kept. */
export async function runJob(job: Job) {
  const sources = Object.entries(job.sources).map(([name, text]) => [name, Buffer.from(text)]);
  const { bytes, diagnostics } = await createBbl({ ...job, sources: Object.fromEntries(sources) });
  const messages = diagnostics.map(({ severity, code, file, line, column, key, message }) => {
    // A place in the control file would move with each release.
    const place = file === undefined ? '' : file.endsWith('.bcf') ? ` ${file}` : ` ${file}:${line}:${column}`;
    return `${severity} ${code}${place}${key === undefined ? '' : ` (${key})`}: ${message}\n`;
  });
  return {
    bbl: bytes && keptOf(Buffer.from(bytes).toString('latin1'), job),
    messages: ((job.keep || job.digest) && bytes ? '' : messages.join('')) + (bytes ? '' : 'stopped\n'),
  };
}
