// The ever fuller forms in which a name can be shown to tell it from others.
import type { UniqueNamePart } from '../bcf/label-templates.js';
import { type Context, namedTemplate } from '../datamodel/context.js';
import type { Entry } from '../datamodel/entry.js';
import type { Name, NameList } from '../datamodel/values.js';
import { obtain } from '../text/collections.js';
import { isSet } from '../text/scalars.js';

/** One step from a name's base towards the whole name. */
export interface Step {
  readonly part: string;
  /** `fullonly` is the full part where its initials were no option. */
  readonly level: 'base' | 'init' | 'full' | 'fullonly';
}

export const BASE: Step = { part: 'base', level: 'base' };

export function sameStep(left: Step | undefined, right: Step | undefined): boolean {
  return left?.part === right?.part && left?.level === right?.level;
}

export interface NameForms {
  /** The base, and then the name after each further step. */
  texts: string[];
  /** The step that leads to each text. A name without base parts lacks the first, so that the rest are one off. */
  steps: Step[];
  baseParts: string[];
  base: string | undefined;
  /** All parts in full. */
  whole: string;
  /** Equal for names that no step tells apart. */
  identity: string;
}

/** Cannot occur in a name. */
export const SEPARATOR = '\u{10fffd}';

/** How far `uniquename` lets a part be shown. */
function levelOf(mode: string): string | undefined {
  const [, extent] = /^(?:all|min|minyear)?(init|full)$/.exec(mode) ?? [];
  return extent === 'full' ? 'initorfull' : extent;
}

/** A name's situation, which with the name itself decides its forms. */
export interface FormSetting {
  template: string;
  mode: string;
  /** The parts whose `use…` option is off. */
  unusedParts: string[];
  field: string;
}

/** Works out the forms of each name once for each setting. */
export class NameFormer {
  private readonly cache = new Map<string, Map<Name, NameForms>>();

  constructor(private readonly context: Context) {}

  setting(entry: Entry, list: NameList, name: Name | undefined, template: string, mode: string): FormSetting {
    const isUsed = (option: string): boolean =>
      isSet(name?.options?.get(option) ?? list.options?.get(option) ?? this.context.style.options.get(option, entry));
    const unusedParts = this.template(template).flatMap(({ part, needsUseOption }) =>
      needsUseOption && !isUsed(`use${part}`) ? part : [],
    );
    return { template, mode, unusedParts, field: list.field };
  }

  /** Returns what gives the forms of names in the setting. */
  inSetting(setting: FormSetting): (name: Name) => NameForms {
    const key = `${setting.template} ${setting.mode} ${setting.field} ${setting.unusedParts.join()}`;
    const known = obtain(this.cache, key, () => new Map<Name, NameForms>());
    const build = (name: Name): NameForms => this.build(name, setting);
    return (name) => obtain(known, name, build);
  }

  template(name: string): UniqueNamePart[] {
    return namedTemplate(this.context, 'uniquename', this.context.style.labels.uniqueName, name);
  }

  private build(name: Name, { template, mode, unusedParts, field }: FormSetting): NameForms {
    const present = this.template(template).filter(
      ({ part, needsUseOption }) => name.parts.has(part) && !(needsUseOption && unusedParts.includes(part)),
    );
    const baseParts = present.filter(({ isBase }) => isBase).map(({ part }) => part);
    let whole = baseParts.map((part) => name.parts.get(part)?.text).join('');
    const forms = [whole];
    const steps = baseParts.length > 0 ? [BASE] : [];
    for (const { part, isBase, disambiguation } of present) {
      const value = name.parts.get(part);
      if (isBase || disambiguation === 'none' || !value) continue;
      const level = disambiguation?.toLowerCase() ?? levelOf(mode);
      const shorter = forms.at(-1) ?? '';
      whole += value.text;
      if (level === 'init' || level === 'initorfull') {
        forms.push(shorter + value.initials.join(''));
        steps.push({ part, level: 'init' });
      }
      if (level === 'full' || level === 'initorfull') {
        forms.push(shorter + value.text);
        steps.push({ part, level: level === 'full' ? 'fullonly' : 'full' });
      }
    }
    const strip = (text: string): string => this.context.stripper.strip('nonamestring', text, field);
    const texts = forms.map(strip);
    return {
      texts,
      steps,
      baseParts,
      base: baseParts.length > 0 ? texts[0] : undefined,
      whole: strip(whole),
      identity: texts.join(SEPARATOR),
    };
  }
}
