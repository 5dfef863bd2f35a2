// The counters that tell entries with the same label apart.
import type { Context } from '../datamodel/context.js';
import type { Entry } from '../datamodel/entry.js';
import type { NameList } from '../datamodel/values.js';
import { increment } from '../text/collections.js';
import { isSet } from '../text/scalars.js';
import { essenceOf } from './hashes.js';
import { labelName, labelNameField, labelTitleField } from './label-fields.js';

const COUNTERS = ['extraname', 'extradate', 'extratitle', 'extratitleyear', 'extraalpha'] as const;

export type Counter = (typeof COUNTERS)[number];

/** For each counter, what the entry has in common with those that it is counted among. */
export type ExtraGroups = Record<Counter, string | undefined>;

export type ExtraNumbers = Partial<Record<Counter, number>>;

function extradateContext(
  { style, traits }: Context,
  entry: Entry,
  citedForm: (list: NameList) => string,
): string | undefined {
  const fields = traits.extradateContext
    ? style.options.spec('extradatecontext').map(({ value }) => value)
    : ['labelname'];
  for (const named of fields) {
    const field =
      named === 'labelname' ? labelNameField(entry) : named === 'labeltitle' ? labelTitleField(entry) : named;
    if (field === undefined || !entry.isFilled(field)) continue;
    const list = entry.names(field);
    return list ? citedForm(list) : essenceOf(entry.list(field)?.join('') ?? entry.text(field) ?? '');
  }
  return undefined;
}

/** Also notes in the entry, as `extradatescope`, the finest date field that took part. */
function extradateGroup(context: Context, entry: Entry, citedForm: (list: NameList) => string): string | undefined {
  let date = '';
  for (const scope of context.style.labels.extradate) {
    const field = scope.find((name) => entry.has(name));
    if (field === undefined) continue;
    date += entry.text(field) ?? '';
    entry.derived.set('extradatescope', field);
  }
  const owner = extradateContext(context, entry, citedForm);
  return owner === undefined ? undefined : `${owner}\0${date}`;
}

export function findExtraGroups(
  context: Context,
  entry: Entry,
  alphaLabel: string | undefined,
  citedForm: (list: NameList) => string,
): ExtraGroups {
  const asks = (option: string): boolean => context.style.options.isOnForType(option, entry.type);
  const list = labelName(entry);
  const names = list && citedForm(list);
  const title = entry.text('labeltitle');
  const year = [entry.text('labelyear'), entry.text('year')].find(isSet) ?? '';
  return {
    extraname: names,
    extradate: asks('labeldateparts')
      ? extradateGroup(context, entry, (other) => (other === list ? (names ?? '') : citedForm(other)))
      : undefined,
    extratitle: isSet(title) && asks('labeltitle') ? `${names ?? '\0'}\0${title}` : undefined,
    extratitleyear: isSet(title) && asks('labeltitleyear') ? `${title},${year}` : undefined,
    extraalpha: isSet(alphaLabel) ? alphaLabel : undefined,
  };
}

/** Numbers, in the order of a list, the entries whose group has more than one member in the whole section. */
export function numberExtras(
  groups: ReadonlyMap<Entry, ExtraGroups>,
  sorted: readonly Entry[],
): Map<Entry, ExtraNumbers> {
  const numbers = new Map(sorted.map((entry): [Entry, ExtraNumbers] => [entry, {}]));
  for (const counter of COUNTERS) {
    const sizes = new Map<string, number>();
    for (const { [counter]: group } of groups.values()) if (group !== undefined) increment(sizes, group);
    if (sizes.size === 0) continue;
    const seen = new Map<string, number>();
    numbers.forEach((own, entry) => {
      const group = groups.get(entry)?.[counter];
      if (group !== undefined && sizes.get(group) !== 1) own[counter] = increment(seen, group);
    });
  }
  return numbers;
}
