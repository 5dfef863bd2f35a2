import { obtain } from '../text/collections.js';
import { type LabelledEntry, ordinalOf } from './list-state.js';
import { BASE, type NameForms, sameStep, SEPARATOR, type Step } from './name-forms.js';

/** By scope and then by form of a name: who bears it, or `null` if several do. */
class Bearers {
  private readonly scopes = new Map<string, Map<string, string | null>>();

  inScope(scope: string): Map<string, string | null> {
    return obtain(this.scopes, scope, () => new Map<string, string | null>());
  }
}

function addBearer(bearers: Map<string, string | null>, { texts }: NameForms, bearer: string): void {
  for (const text of texts) {
    const known = bearers.get(text);
    if (known === undefined) bearers.set(text, bearer);
    else if (known !== null && known !== bearer) bearers.set(text, null);
  }
}

/** The first step that only one bearer answers to; failing that, the earlier choice or the base. */
function firstUniqueStep(
  bearers: Map<string, string | null>,
  forms: NameForms,
  earlier: Step | undefined,
): Step | undefined {
  const index = forms.texts.findIndex((text) => typeof bearers.get(text) === 'string');
  return (index < 0 ? earlier : forms.steps[index]) ?? forms.steps[0];
}

/** The mode in force at each name. A name's own stays in force for those after it, and `false` ends the work there. */
function modesOf({ list, uniqueName }: LabelledEntry): string[] {
  let mode = uniqueName;
  return list.names.map((name) => (mode = name.options?.get('uniquename') ?? mode));
}

/** An entry whose names are to be told apart. */
export interface NameContest {
  labelled: LabelledEntry;
  modes: string[];
  /** The mode of the last name, which decides among whom all its names must be unique. */
  mode: string;
  scope: string;
}

export function enterContest(labelled: LabelledEntry): NameContest {
  const modes = modesOf(labelled);
  return { labelled, modes, mode: modes.includes('false') ? 'false' : (modes.at(-1) ?? 'false'), scope: GLOBAL };
}

const GLOBAL = 'global';

function isShown({ list, state, maxNames, minNames }: LabelledEntry, index: number, mode: string): boolean {
  if (list.names.length <= maxNames || list.more || mode === 'allinit' || mode === 'allfull') return true;
  return ordinalOf(list, index) <= Math.max(minNames, state.uniqueList ?? 0);
}

/** Notes who bears which forms. In the `min…` modes the bearer is the whole list, among lists with the same bases. */
function count(contest: NameContest, visible: Bearers, all: Bearers): void {
  const { labelled, modes, mode } = contest;
  const { list, state } = labelled;
  const counts = modes.map((own, index) => own.startsWith('minyear') || isShown(labelled, index, own));
  let listBearer: string | undefined;
  if (mode.startsWith('min')) {
    const counted = state.forms.filter((_, index) => counts[index] && modes[index]?.startsWith('min'));
    const tail =
      (counted.length < list.names.length || list.more ? `${SEPARATOR}et al` : '') +
      (mode.startsWith('minyear') ? (labelled.year ?? '') : '');
    contest.scope = counted.map(({ base }) => base).join(SEPARATOR) + tail;
    listBearer = counted.map(({ whole }) => whole).join(SEPARATOR) + tail;
  } else if (!/^(?:all)?(?:init|full)$/.test(mode)) return;

  const visibleBearers = visible.inScope(contest.scope);
  const allBearers = labelled.uniqueList === 'false' ? undefined : all.inScope(contest.scope);
  state.forms.forEach((forms, index) => {
    if (counts[index]) addBearer(visibleBearers, forms, listBearer ?? forms.identity);
    if (allBearers) addBearer(allBearers, forms, listBearer ?? forms.identity);
  });
}

function decide({ labelled, modes, mode, scope }: NameContest, visible: Bearers, all: Bearers): boolean {
  const { state } = labelled;
  const stop = mode === 'false' ? modes.indexOf('false') : modes.length;
  let changed = false;
  for (let index = 0; index < stop; index++) {
    const forms = state.forms[index];
    if (!isShown(labelled, index, modes[index] ?? mode)) state.shown[index] = BASE;
    else if (forms && mode !== 'false') {
      const step = firstUniqueStep(visible.inScope(scope), forms, state.shown[index]);
      changed ||= !sameStep(step, state.shown[index]);
      state.shown[index] = step;
    }
    if (forms && mode !== 'false' && labelled.uniqueList !== 'false')
      state.distinct[index] = firstUniqueStep(all.inScope(scope), forms, state.distinct[index]);
  }
  return changed;
}

/** One round of `uniquename`. Returns whether any name is now shown otherwise. */
export function disambiguateNames(contests: readonly NameContest[]): boolean {
  const [visible, all] = [new Bearers(), new Bearers()];
  for (const contest of contests) if (contest.mode !== 'false') count(contest, visible, all);
  return contests.reduce((changed, contest) => decide(contest, visible, all) || changed, false);
}
