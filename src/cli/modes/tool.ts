import { exportFiles, toolContext } from '../../engine/data.js';
import { UsageError } from '../environment.js';
import type { Run } from '../run.js';

const ENDINGS: ReadonlyMap<string, string> = new Map([
  ['bibtex', 'bib'],
  ['biblatexml', 'bltxml'],
  ['dot', 'dot'],
]);

/** `bibts --tool FILE…`. */
export async function runTool(run: Run): Promise<void> {
  const { operands, given } = run.invocation;
  const context = toolContext(run.config, run.options, run.report);
  const ending = ENDINGS.get(context.settings.output_format || 'bibtex');
  if (ending === undefined) throw new UsageError('The output format in tool mode must be bibtex, biblatexml or dot');
  const name = run.outputName(`${operands[0]?.replace(/\.[^./\\]+$/, '')}_bibertool.${ending}`);
  const selections = given.flatMap(({ name: flag, value }) => (flag === 'select' ? (value ?? '') : []));
  run.deliver(name, await exportFiles(context, run.host, operands, selections));
}
