import { obtain } from '../text/collections.js';
import type { XmlElement } from '../xml/element.js';
import { type InheritanceRules, readInheritance } from './inheritance.js';
import { type LabelTemplates, readLabelTemplates } from './label-templates.js';
import { readSourceMaps, type SourceMap } from './maps.js';
import { type ModelDescription, readFieldSets, readModel, readTypeRules, type TypeRules } from './model.js';
import { Options } from './options.js';
import { readSortTemplates, type SortTemplates } from './sort-templates.js';

export type StripKind = 'noinit' | 'nolabel' | 'nolabelwidthcount' | 'nosort' | 'nonamestring';

/** A Perl pattern for text to overlook, in a field or a set of fields where one is named. */
export interface StripRule {
  pattern: string;
  field?: string | undefined;
}

/** All that a document's style, or tool mode's configuration, says about how entries are to be treated. */
export interface Style {
  options: Options;
  model: ModelDescription;
  fieldSets: ReadonlyMap<string, readonly string[]>;
  sourceMaps: SourceMap[];
  labels: LabelTemplates;
  sort: SortTemplates;
  stripRules(kind: StripKind): StripRule[];
  inheritance(parentType: string, childType: string): InheritanceRules;
  typeRules(type: string): TypeRules;
}

export interface StyleSource {
  root: XmlElement;
  /** The user's `biber.conf`, of which a document takes maps, field sets and strip rules. */
  config: XmlElement | undefined;
  /** For the parts that most runs never look at, which need not be in `root`. */
  inheritance(): XmlElement | undefined;
  modelRules(): XmlElement[];
}

const AYN_AND_QUOTE = '[\\x{2bf}\\x{2018}]';
const DEFAULT_STRIP_RULES: Readonly<Record<StripKind, StripRule[]>> = {
  noinit: [{ pattern: '\\b\\p{Ll}{2}\\p{Pd}(?=\\S)' }, { pattern: AYN_AND_QUOTE }],
  nolabel: [{ pattern: '[\\p{Pc}\\p{Ps}\\p{Pe}\\p{Pi}\\p{Pf}\\p{Po}\\p{S}\\p{C}]+' }],
  nolabelwidthcount: [],
  nosort: [
    { field: 'setnames', pattern: '\\A\\p{L}{2}\\p{Pd}(?=\\S)' },
    { field: 'setnames', pattern: AYN_AND_QUOTE },
  ],
  nonamestring: [],
};

function readStripRules({ root, config }: StyleSource, kind: StripKind): StripRule[] {
  const declared = root.first(`${kind}s`)?.all(kind) ?? [];
  const rules = declared.length > 0 ? declared : config?.last(kind)?.all('option');
  return (
    rules?.map((rule) => ({
      pattern: rule.attribute('value') ?? '',
      field: (rule.attribute('field') ?? rule.attribute('name'))?.toLowerCase(),
    })) ?? DEFAULT_STRIP_RULES[kind]
  );
}

export function readStyle(source: StyleSource): Style {
  const { root, config } = source;
  const model = readModel(root.all('datamodel'));
  const inheritanceRules = new Map<string, InheritanceRules>();
  const typeRules = new Map<string, TypeRules>();
  return {
    options: new Options(root),
    model,
    fieldSets: readFieldSets([...(config?.all('datafieldset') ?? []), ...root.all('datafieldset')], model),
    sourceMaps: readSourceMaps(root.first('sourcemap'), config?.last('sourcemap')),
    labels: readLabelTemplates(root),
    sort: readSortTemplates(root),
    stripRules: (kind) => readStripRules(source, kind),
    inheritance: (parent, child) =>
      obtain(inheritanceRules, `${parent} ${child}`, () => readInheritance(source.inheritance(), parent, child)),
    typeRules: (type) => obtain(typeRules, type, () => readTypeRules(source.modelRules(), type)),
  };
}
