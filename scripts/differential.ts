// Runs bibts and a live Biber on generated documents and shows where they differ. docs/development.md has the usage.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { describeComparison } from '../src/compare/describe.js';
import { compareBbl } from '../src/compare/differences.js';
import { generateDocument, OPTION_MIXES, type OptionMix } from './generator/documents.js';
import { generateSource } from './generator/entries.js';
import { Random } from './generator/random.js';

const { values: options, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    entries: { type: 'string', default: '150' },
    biber: { type: 'string', default: 'biber' },
  },
});
const BIBTS = [process.execPath, resolve('dist/bibts.cjs')];
const TIME_LIMIT_MS = 120_000;
const HASH_SEEDS = ['1', '2', '3', '4'];

/** Biber writes the options of a name or an entry in the order of a Perl hash. */
function withSortedOptions(text: string): string {
  return text.replace(/(?<=^ *(?:\{\{|\\name\{\w+\}\{\d+\}\{|OPTIONS = \{))[^{}\n]+/gm, (list) =>
    list.split(',').sort().join(),
  );
}

function run(folder: string, [program = '', ...args]: string[], hashSeed = '1'): string | Error {
  const env = { ...process.env, PERL_HASH_SEED: hashSeed };
  const { status, stdout, stderr } = spawnSync(program, [...args, '--noconf', '--quiet', 'main'], {
    cwd: folder,
    env,
    timeout: TIME_LIMIT_MS,
  });
  if (status !== 0)
    return new Error(`${program} failed: ${`${stderr}${stdout}`.trim().split('\n').at(-1) || 'time is up'}`);
  const bytes = readFileSync(join(folder, 'main.bbl'));
  return withSortedOptions(bytes.toString(Buffer.from(bytes.toString()).equals(bytes) ? 'utf8' : 'latin1'));
}

function tryMix(mix: OptionMix, seed: number): boolean {
  const random = new Random(seed);
  const folder = mkdtempSync(join(tmpdir(), `differential-${mix.name}-`));
  const { text, keys } = generateSource(random, Number(options.entries));
  writeFileSync(join(folder, 'refs.bib'), text);
  writeFileSync(join(folder, 'main.tex'), generateDocument(random, mix, keys));
  spawnSync('pdflatex', ['-interaction=batchmode', '-draftmode', 'main'], { cwd: folder });

  const flags = mix.flags ?? [];
  const ours = run(folder, [...BIBTS, ...flags]);
  const theirs = new Set<string | Error>();
  // Where Biber's result depends on Perl's hash order, any of its results will do.
  for (const hashSeed of HASH_SEEDS) {
    const result = run(folder, [options.biber, ...flags], hashSeed);
    if (result === ours) {
      console.log(`${mix.name}: identical${theirs.size > 0 ? ' to one of several results of Biber' : ''}`);
      rmSync(folder, { recursive: true });
      return true;
    }
    if (theirs.has(result) || theirs.add(result).size === HASH_SEEDS.length || result instanceof Error) break;
  }
  const [reference = ''] = theirs;
  if (reference instanceof Error || ours instanceof Error)
    console.log(`${mix.name}: ${reference instanceof Error ? reference : ours}`);
  else {
    const differences = compareBbl(reference, ours);
    const seconds = { reference: undefined, bibts: 0 };
    process.stdout.write(
      describeComparison({ job: mix.name, identical: false, reference: 'Biber', seconds, differences }).replace(
        / \(Biber.*/,
        '',
      ),
    );
  }
  console.log(`  kept ${folder}${theirs.size > 1 ? '; Biber varies on it' : ''}`);
  return false;
}

const results = OPTION_MIXES.flatMap((mix, index) =>
  wanted.length === 0 || wanted.includes(mix.name) ? tryMix(mix, Number(options.seed) * 1000 + index) : [],
);
const matched = results.filter(Boolean).length;
console.log(`${matched} of ${results.length} documents of ${options.entries} entries match`);
process.exitCode = matched > 0 && matched === results.length ? 0 : 1;
