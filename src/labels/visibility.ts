import type { Context } from '../datamodel/context.js';
import type { Entry } from '../datamodel/entry.js';
import { NameList } from '../datamodel/values.js';
import type { ListState } from './list-state.js';

/** How many names of a list are shown for each purpose. */
export interface Visibility {
  cite: number;
  bib: number;
  sort: number;
  alpha: number;
}

/** Where entries share a list, the options of the last of them decide. */
export function computeVisibility(
  context: Context,
  entries: readonly Entry[],
  states?: ReadonlyMap<NameList, ListState>,
): Map<NameList, Visibility> {
  const { options } = context.style;
  const pluralOthers = options.isOnForType('pluralothers', '');
  const visibility = new Map<NameList, Visibility>();
  for (const entry of entries) {
    for (const list of entry.fields.values()) {
      if (!(list instanceof NameList)) continue;
      const count = list.names.length;
      const needed = states?.get(list)?.uniqueList;
      const shown = (max: string, min: string, unique?: number): number =>
        count > options.number(max, entry) ? (unique ?? Math.min(count, options.number(min, entry))) : count;
      const cite = shown('maxcitenames', 'mincitenames', needed);
      visibility.set(list, {
        cite: pluralOthers && count - cite === 1 ? count : cite,
        bib: shown('maxbibnames', 'minbibnames', needed),
        sort: shown('maxsortnames', 'minsortnames', needed),
        alpha: shown('maxalphanames', 'minalphanames'),
      });
    }
  }
  return visibility;
}
