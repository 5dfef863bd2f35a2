import type { Entry } from '../datamodel/entry.js';
import type { NameList } from '../datamodel/values.js';
import type { NameForms, Step } from './name-forms.js';

/** What one data list has worked out about a list of names that labels some entry. Arrays go by the names' places. */
export class ListState {
  readonly forms: NameForms[] = [];
  /** The step at which each name is told from the visible names of all entries: `uniquename`. */
  readonly shown: (Step | undefined)[] = [];
  /** The step at which each is told from all names, visible or not, which is what `uniquelist` goes by. */
  readonly distinct: (Step | undefined)[] = [];
  uniqueList: number | undefined;
}

/** An entry with a label name, and the options that bear on that. */
export interface LabelledEntry {
  entry: Entry;
  list: NameList;
  state: ListState;
  uniqueName: string;
  uniqueList: string;
  maxNames: number;
  minNames: number;
  year: string | undefined;
}

/** A name's number in its list. */
export function ordinalOf(list: NameList, index: number): number {
  return list.ordinals?.[index] ?? index + 1;
}
