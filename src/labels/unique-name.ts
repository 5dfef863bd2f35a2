import { obtain } from '../text/collections.js';
import { type LabelledEntry, ordinalOf } from './list-state.js';
import { BASE, type NameForms, sameStep, SEPARATOR, type Step } from './name-forms.js';

/** Who bears one form of a name within one scope: nobody, one bearer, or `null` for several. */
interface Tally {
  /** Among the names that citations show. */
  visible: string | null | undefined;
  all: string | null | undefined;
}

/** The names among which a name must be unique. */
class Scope {
  readonly byText = new Map<string, Tally>();
  private readonly byForms = new Map<NameForms, Tally[]>();

  /** One for each form of the name. */
  readonly talliesOf = (forms: NameForms): Tally[] => obtain(this.byForms, forms, this.findTallies);

  private readonly findTallies = ({ texts }: NameForms): Tally[] =>
    texts.map((text) => obtain(this.byText, text, emptyTally));
}

function emptyTally(): Tally {
  return { visible: undefined, all: undefined };
}

/** An entry whose names are to be told apart. */
interface Contest {
  labelled: LabelledEntry;
  /** The mode in force at each name. A name's own stays in force for those after it. */
  modes: string[];
  /** The mode of the last name, which decides the scope of them all; or `false` if that is the mode of any. */
  mode: string;
  /** For each name, the tallies of its forms, and how many names were counted when those were looked up. */
  tallies: Tally[][];
  talliedCount: number;
  /** In the `min…` modes the bearer is the whole list, among lists with the same bases. */
  listBearer: string | undefined;
}

function enterContest(labelled: LabelledEntry): Contest {
  let last = labelled.uniqueName;
  const modes = labelled.list.names.map((name) => (last = name.options?.get('uniquename') ?? last));
  return {
    labelled,
    modes,
    mode: modes.includes('false') ? 'false' : last,
    tallies: [],
    talliedCount: -1,
    listBearer: undefined,
  };
}

function isShown({ list, state, maxNames, minNames }: LabelledEntry, index: number, mode: string | undefined): boolean {
  if (list.names.length <= maxNames || list.more || mode === 'allinit' || mode === 'allfull') return true;
  return ordinalOf(list, index) <= Math.max(minNames, state.uniqueList ?? 0);
}

function isCounted({ labelled, modes }: Contest, index: number): boolean {
  return isShown(labelled, index, modes[index]) || modes[index] === 'minyearinit' || modes[index] === 'minyearfull';
}

function withBearer(known: string | null | undefined, bearer: string): string | null {
  return known === undefined || known === bearer ? bearer : null;
}

/** The first step that only one bearer answers to; failing that, the earlier choice or the base. */
function firstUniqueStep(
  tallies: readonly Tally[],
  among: keyof Tally,
  forms: NameForms,
  earlier: Step | undefined,
): Step | undefined {
  for (let index = 0; index < tallies.length; index++)
    if (typeof tallies[index]?.[among] === 'string') return forms.steps[index] ?? forms.steps[0];
  return earlier ?? forms.steps[0];
}

/** `uniquename`, in rounds. */
export class NameDisambiguator {
  private readonly contests: Contest[];
  private readonly global = new Scope();
  private readonly scopes = new Map<string, Scope>();

  constructor(entries: readonly LabelledEntry[]) {
    this.contests = entries.map(enterContest);
  }

  /** Returns whether any name is now shown otherwise. */
  runRound(): boolean {
    const reset = (scope: Scope): void => scope.byText.forEach((tally) => (tally.visible = tally.all = undefined));
    reset(this.global);
    this.scopes.forEach(reset);
    this.contests.forEach((contest) => this.count(contest));
    return this.contests.reduce((changed, contest) => this.decide(contest) || changed, false);
  }

  private findTallies(contest: Contest): void {
    const { labelled, modes, mode } = contest;
    const { list, state } = labelled;
    if (!mode.startsWith('min')) {
      if (contest.tallies.length === 0) contest.tallies = state.forms.map(this.global.talliesOf);
      return;
    }
    const counted = state.forms.filter((_, index) => isCounted(contest, index) && modes[index]?.startsWith('min'));
    if (counted.length === contest.talliedCount) return;
    const tail =
      (counted.length < list.names.length || list.more ? `${SEPARATOR}et al` : '') +
      (mode.startsWith('minyear') ? (labelled.year ?? '') : '');
    const scope = obtain(this.scopes, counted.map(({ base }) => base).join(SEPARATOR) + tail, () => new Scope());
    contest.listBearer = counted.map(({ whole }) => whole).join(SEPARATOR) + tail;
    contest.tallies = state.forms.map(scope.talliesOf);
    contest.talliedCount = counted.length;
  }

  private count(contest: Contest): void {
    const { labelled, mode } = contest;
    if (mode === 'false') return;
    this.findTallies(contest);
    // A mode that Biber does not know looks at the others' names, and adds none.
    if (!mode.endsWith('init') && !mode.endsWith('full')) return;
    const countsHidden = labelled.uniqueList !== 'false';
    contest.tallies.forEach((tallies, index) => {
      const bearer = contest.listBearer ?? labelled.state.forms[index]?.identity ?? '';
      const isVisible = isCounted(contest, index);
      for (const tally of tallies) {
        if (isVisible) tally.visible = withBearer(tally.visible, bearer);
        if (countsHidden) tally.all = withBearer(tally.all, bearer);
      }
    });
  }

  private decide({ labelled, modes, mode, tallies }: Contest): boolean {
    const { state } = labelled;
    const stop = mode === 'false' ? modes.indexOf('false') : modes.length;
    let changed = false;
    for (let index = 0; index < stop; index++) {
      const forms = state.forms[index];
      const own = tallies[index];
      if (!isShown(labelled, index, modes[index])) state.shown[index] = BASE;
      else if (forms && own) {
        const step = firstUniqueStep(own, 'visible', forms, state.shown[index]);
        changed ||= !sameStep(step, state.shown[index]);
        state.shown[index] = step;
      }
      if (forms && own && labelled.uniqueList !== 'false')
        state.distinct[index] = firstUniqueStep(own, 'all', forms, state.distinct[index]);
    }
    return changed;
  }
}
