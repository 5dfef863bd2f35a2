import { dirname, isAbsolute, join } from 'node:path';
import { encodeUtf8 } from '../../encoding/output.js';
import { citedAnywhere, toolContext, wholeFiles } from '../../engine/data.js';
import { documentContext } from '../../engine/document.js';
import { renderEntries } from '../../engine/render.js';
import { parseTemplate, type Template, TemplateError } from '../../render/index.js';
import { UsageError } from '../environment.js';
import { type Run, STANDARD_OUTPUT } from '../run.js';

/** A template by its path from a folder, with or without `.tpl`, or by the name of a shipped one. */
function readTemplate(
  run: Run,
  name: string,
  folder: string,
  includer?: string,
): { name: string; text: string } | undefined {
  const path = isAbsolute(name) ? name : join(folder, name);
  const shipped = /^[\w-]+$/.test(name) ? [join(run.environment.packageRoot, 'latex', 'templates', `${name}.tpl`)] : [];
  const candidates = [path, `${path}.tpl`, ...shipped].flatMap((candidate) => run.files.find(candidate) ?? []);
  // A user's own plain.tpl can include the shipped one.
  const found = candidates.find((candidate) => candidate !== includer) ?? candidates[0];
  return found === undefined ? undefined : { name: found, text: run.readText(found).text };
}

function loadTemplate(run: Run, name: string): Template {
  const main =
    readTemplate(run, name, '.') ??
    run.report.fail('file-not-found', `Cannot find '${name}'! Give --render a template file, or plain or muss`);
  try {
    return parseTemplate(main.name, main.text, (included, from) => readTemplate(run, included, dirname(from), from));
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    const source = run.readText(error.file);
    run.report.fail('render-template', `Error in template: ${error.message}`, {
      source,
      offset: source.lineStart(error.line),
    });
  }
}

/** `bibts --render TEMPLATE JOB` and `bibts --render TEMPLATE FILE.bib…`. */
export async function runRender(run: Run): Promise<void> {
  const { options, report } = run;
  const { operands } = run.invocation;
  const name = run.outputName(STANDARD_OUTPUT);
  run.log.showsInfo = false;
  await run.loadConfig();
  const template = loadTemplate(run, options.get('render') ?? '');
  const isData = operands.every((operand) => /\.(?:bib|bltxml)$/i.test(operand));
  if (!isData && operands.length > 1) throw new UsageError('Give --render one job, or else .bib files');

  const control = isData ? undefined : await run.loadControl(operands[0] ?? '');
  const context = control ? documentContext(control, options, report) : toolContext(run.config, options, report);
  const request = control ? citedAnywhere(context, control) : wholeFiles(context, operands);
  run.deliver(name, { chunks: [await renderEntries(context, run.host, request, template)], encode: encodeUtf8 });
}
