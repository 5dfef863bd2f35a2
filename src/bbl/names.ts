import type { BblFormat } from '../bcf/releases.js';
import type { LocalOptions, Scope } from '../bcf/options.js';
import type { Context } from '../datamodel/context.js';
import type { Entry } from '../datamodel/entry.js';
import type { Name, NameList, NamePart } from '../datamodel/values.js';
import { labelName } from '../labels/label-fields.js';
import type { Labels } from '../labels/labels.js';
import type { ListState } from '../labels/list-state.js';
import { type NameForms, sameStep, type Step } from '../labels/name-forms.js';
import { obtain } from '../text/collections.js';
import { DASH_PUNCTUATION } from '../text/unicode.js';

const NEXT_PART = ',\n           ';
const ANY_DASH = new RegExp(`[${DASH_PUNCTUATION}]`, 'g');
const LEVEL_NUMBERS = { base: 0, init: 1, full: 2, fullonly: 2 } as const;

/** Spaces and ties become biblatex's delimiters, but for those that belong to a macro. */
function delimitWords(text: string): string {
  if (!/[\s~]/.test(text)) return text;
  return text
    .replace(/(?<!\\\S)\s+/g, '\\bibnamedelimb ')
    .replace(/(?<!\\)~/g, '\\bibnamedelima ')
    .replace(/(?<=\.)\\bibnamedelim[ab]/g, '\\bibnamedelimi');
}

function formatPart({ text, initials, braced }: NamePart): [text: string, initials: string] {
  const joined = initials.join('\\bibinitperiod\\bibinitdelim ').replace(ANY_DASH, '\\bibinithyphendelim ');
  return [braced ? `{${text}}` : delimitWords(text), `${joined}\\bibinitperiod`];
}

/** How much of a part is shown: each part that was tried before the deciding one stays as far as it was tried first. */
function partLevel({ steps }: NameForms, shown: Step, part: string): number {
  if (shown.part === part || shown.level === 'base') return LEVEL_NUMBERS[shown.level];
  const earlier = steps.slice(
    1,
    Math.max(
      0,
      steps.findIndex((step) => sameStep(step, shown)),
    ),
  );
  return LEVEL_NUMBERS[earlier.findLast((step) => step.part === part && step.level !== 'full')?.level ?? 'base'];
}

/** The options that biblatex wants back, as `name=value`. One that the target release does not have is left out. */
export function formatOptions(
  { style }: Context,
  format: BblFormat,
  local: LocalOptions | undefined,
  scope: Scope,
): string[] {
  if (!local?.size) return [];
  const options = style.options
    .output(local, scope)
    .filter(([name]) => format.hashTemplates || name !== 'namehashtemplatename');
  return options.map(([name, value]) => (value === '' || value === '0' ? name : `${name}=${value}`));
}

/** Writes the `\name` blocks of one data list. */
export class NameWriter {
  private readonly formatted = new Map<NamePart, [string, string]>();

  constructor(
    private readonly context: Context,
    private readonly format: BblFormat,
    private readonly labels: Labels,
    /** The lists that label an entry of this data list. Only their name parts have a level. */
    private readonly labelLists: ReadonlySet<NameList | undefined>,
  ) {}

  write(entry: Entry, field: string, list: NameList): string {
    const { context, format } = this;
    const label = labelName(entry);
    const isOff = (option: string): boolean =>
      (label?.options?.get(option) ?? context.style.options.get(option, entry)) === 'false';
    const state = this.labels.states.get(list);
    const isLabel = field === entry.derived.get('labelnamesource');
    const options = isLabel ? formatOptions(context, format, list.options, 'NAMELIST') : [];
    if (isLabel && state?.uniqueList !== undefined && !isOff('uniquelist')) options.unshift(`ul=${state.uniqueList}`);

    let text = list.more ? `      \\true{more${field}}\n${isLabel ? '      \\true{morelabelname}\n' : ''}` : '';
    text += `      \\name{${field}}{${list.names.length}}{${options.join()}}{%\n`;
    const shownState = state && !isOff('uniquename') ? state : undefined;
    list.names.forEach((name, index) => (text += this.writeName(entry, list, name, index, shownState)));
    return `${text}      }\n`;
  }

  private writeName(entry: Entry, list: NameList, name: Name, index: number, state: ListState | undefined): string {
    const shown = state?.shown[index];
    const forms = state?.forms[index];
    let options = shown ? `un=${LEVEL_NUMBERS[shown.level]},uniquepart=${shown.part},` : '';
    if (name.options)
      for (const option of formatOptions(this.context, this.format, name.options, 'NAME')) options += `${option},`;

    let parts = '';
    for (const part of this.context.model.nameParts) {
      const value = name.parts.get(part);
      if (!value) continue;
      const [text, initials] = obtain(this.formatted, value, formatPart);
      parts += `${parts ? NEXT_PART : NEXT_PART.slice(2)}${part}={${text}}${NEXT_PART}${part}i={${initials}}`;
      if (!shown || !forms || forms.baseParts.includes(part)) continue;
      parts += `${NEXT_PART}${part}un=${this.labelLists.has(list) ? partLevel(forms, shown, part) : ''}`;
    }
    return `        {{${options}hash=${this.labels.hasher.ofName(entry, list, name)}}{%\n${parts}}}%\n`;
  }
}
