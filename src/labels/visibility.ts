import type { Context } from '../datamodel/context.js';
import type { Entry } from '../datamodel/entry.js';
import { NameList } from '../datamodel/values.js';
import { obtain } from '../text/collections.js';
import type { ListState } from './list-state.js';

/** How many names of a list are shown for each purpose. */
export interface Visibility {
  cite: number;
  bib: number;
  sort: number;
  alpha: number;
}

type Bounds = Record<keyof Visibility, { max: number; min: number }>;

function boundsOf({ style }: Context, entry: Entry): Bounds {
  const bounds = (purpose: string): Bounds['cite'] => ({
    max: style.options.number(`max${purpose}names`, entry),
    min: style.options.number(`min${purpose}names`, entry),
  });
  return { cite: bounds('cite'), bib: bounds('bib'), sort: bounds('sort'), alpha: bounds('alpha') };
}

function shown(count: number, { max, min }: Bounds['cite'], needed?: number): number {
  return count > max ? (needed ?? Math.min(count, min)) : count;
}

/** Where entries share a list, the options of the last of them decide. */
export function computeVisibility(
  context: Context,
  entries: readonly Entry[],
  states?: ReadonlyMap<NameList, ListState>,
): Map<NameList, Visibility> {
  const pluralOthers = context.style.options.isOnForType('pluralothers', '');
  const visibility = new Map<NameList, Visibility>();
  const boundsByType = new Map<string, Bounds>();
  entries.forEach((entry) => {
    const bounds =
      entry.options.size > 0
        ? boundsOf(context, entry)
        : obtain(boundsByType, entry.type, () => boundsOf(context, entry));
    entry.fields.forEach((list) => {
      if (!(list instanceof NameList)) return;
      const count = list.names.length;
      const needed = states?.get(list)?.uniqueList;
      const cite = shown(count, bounds.cite, needed);
      visibility.set(list, {
        cite: pluralOthers && count - cite === 1 ? count : cite,
        bib: shown(count, bounds.bib, needed),
        sort: shown(count, bounds.sort, needed),
        alpha: shown(count, bounds.alpha),
      });
    });
  });
  return visibility;
}
