import { type Control, CutOffControl } from '../../bcf/control.js';
import type { Context } from '../../datamodel/context.js';
import type { Output } from '../../encoding/output.js';
import { documentContext, writeBbl } from '../../engine/document.js';
import { UsageError } from '../environment.js';
import { type Run, withoutBcf } from '../run.js';

const ENDINGS: ReadonlyMap<string, string> = new Map([
  ['bibtex', '_biber.bib'],
  ['biblatexml', '_biber.bltxml'],
  ['dot', '.dot'],
]);

async function produce({ host }: Run, context: Context, control: Control): Promise<Output> {
  const { settings } = context;
  if (!ENDINGS.has(settings.output_format)) return writeBbl(context, control, host);
  const { citedAnywhere, drawDocument, exportEntries } = await import('../../engine/data.js');
  if (settings.output_format === 'dot') return drawDocument(context, control, host);
  // The cited entries must be able to stand alone, so every parent goes with them.
  const withParents = { ...context, settings: { ...settings, mincrossrefs: 1, minxrefs: 1 } };
  return exportEntries(withParents, host, citedAnywhere(context, control), []);
}

/** `bibts JOB`. */
export async function runJob(run: Run, job: string): Promise<void> {
  const { options, report } = run;
  if (run.invocation.operands.length > 1)
    throw new UsageError(
      `Give one job at a time, not '${run.invocation.operands.join("', '")}'. Quote a name that has spaces`,
    );
  if (run.invocation.values.has('input_format')) throw new UsageError("Option '--input-format' works only with --tool");
  const ending = ENDINGS.get(options.get('output_format') ?? '');
  const name = run.outputName(withoutBcf(job) + (ending ?? '.bbl'));
  const control = await run.loadControl(job).catch((error: unknown) => {
    // A broken .bbl may be what stopped LaTeX, and would stop it again.
    if (error instanceof CutOffControl && !ending && run.files.remove(name)) report.info(`Deleted ${name}`);
    throw error;
  });
  const context = documentContext(control, options, report);
  const output = await produce(run, context, control);
  report.info(`Writing '${name}' with encoding '${context.settings.output_encoding}'`);
  run.deliver(name, output);
}
