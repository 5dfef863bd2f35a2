import { Abort, type Reporter } from '../diagnostics/reporter.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { lazy } from '../text/collections.js';
import type { XmlElement } from '../xml/element.js';
import { readXml, XmlError } from '../xml/read.js';
import type { Config } from './config.js';
import { NEWEST_RELEASE, type Release, releaseForControl, RELEASES } from './releases.js';
import { readSections, type SectionRequest } from './sections.js';
import type { OptionValues } from './settings.js';
import { readStyle, type Style } from './style.js';

/** What a control file asks for. */
export interface Control {
  release: Release;
  /** The back-end options that the document sets. */
  values: OptionValues;
  style: Style;
  sections: SectionRequest[];
}

/** The control file has no end, which is what a LaTeX run that died leaves behind. */
export class CutOffControl extends Abort {}

/** Takes the elements of a name, and all between the first and the last of them, out of the text. */
function cutOut(text: string, firstName: string, lastName = firstName): [rest: string, cut: string] {
  const start = text.indexOf(`<${firstName}>`);
  const closing = `</${lastName}>`;
  const end = text.lastIndexOf(closing) + closing.length;
  return start < 0 || end - closing.length < start
    ? [text, '']
    : [text.slice(0, start) + text.slice(end), text.slice(start, end)];
}

/** Where the fault is in the file as the user has it, which the trimmed text cannot tell. */
function failMalformed(source: SourceText, report: Reporter): never {
  let fault = new XmlError('its elements are out of order', 0);
  try {
    readXml(source.text);
  } catch (error) {
    if (error instanceof XmlError) fault = error;
  }
  const isCutOff = !/<\/(?:bcf:)?controlfile>/.test(source.text);
  const message = isCutOff
    ? `${source.name} is malformed, last biblatex run probably failed: the file is cut off. Mend LaTeX's error, and run it again`
    : `${source.name} is malformed: ${fault.message}. Mend the source map, key or option in the document, and run LaTeX again`;
  report.error('control-malformed', message, { source, offset: fault.offset });
  throw isCutOff ? new CutOffControl(message) : new Abort(message);
}

function chooseRelease(root: XmlElement, name: string, report: Reporter): Release {
  const version = root.attribute('version') ?? 'unknown';
  const release = releaseForControl(version);
  if (!release) {
    const served = RELEASES.map(({ controlVersion }) => controlVersion).join(', ');
    const message = `'${name}' has control file version ${version}, and bibts serves ${served} (biblatex 3.17 and later)`;
    report.fail(
      'control-version',
      `${message}. Update biblatex and run LaTeX again, or use the Biber that came with it`,
    );
  }
  if (release.controlVersion !== version) {
    const message = `'${name}' has control file version ${version}, which is newer than this bibts knows`;
    report.warn('control-version', `${message}. Trying it as ${NEWEST_RELEASE.controlVersion}; look for a newer bibts`);
  }
  return release;
}

function readBackEndOptions(root: XmlElement): OptionValues {
  const options = root.all('options').filter((group) => group.attribute('component') === 'biber');
  return new Map(
    options
      .flatMap(({ children }) => children)
      .map((option) => [option.contents('key').join(), option.contents('value').join()]),
  );
}

export function readControl(source: SourceText, config: Config | undefined, report: Reporter): Control {
  const parse = (text: string): XmlElement => {
    try {
      return readXml(text);
    } catch (error) {
      if (error instanceof XmlError) failMalformed(source, report);
      throw error;
    }
  };
  // sax is the dearest part of a small run. It is spared the layout, and a third of the file until that is needed.
  const trimmed = source.text.replace(/[\r\n]\s*(?=<)/g, '').replace(/(<\/?)bcf:/g, '$1');
  const [withRules, inheritance] = cutOut(trimmed, 'inheritance');
  const [essentials, modelRules] = cutOut(withRules, 'entryfields', 'constraints');

  const root = parse(essentials);
  const release = chooseRelease(root, source.name, report);
  const style = readStyle({
    root,
    config: config?.root,
    inheritance: lazy(() => (inheritance ? parse(inheritance) : undefined)),
    modelRules: lazy(() => [...root.all('datamodel'), parse(`<datamodel>${modelRules}</datamodel>`)]),
  });
  const sections = readSections(root, style.options.global('sortingtemplatename') ?? '', release);
  return { release, values: readBackEndOptions(root), style, sections };
}
