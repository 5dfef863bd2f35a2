import { PatternError } from './errors.js';

/** One move of a match. It gives the move to make next, or nothing to go back to the last open choice. */
export type Step = (machine: Machine) => Step | undefined;

/** A recursion into a group that has not returned yet. */
export interface Frame {
  readonly group: number;
  readonly entry: number;
  readonly next: Step;
  readonly registers: readonly number[];
}

/** The value of a register that nothing has set. */
export const UNSET = -1;

/** The last step of every match. */
export const matched: Step = () => undefined;

const BASE_BUDGET = 20_000_000;
const BUDGET_PER_CHARACTER = 40;
const LARGEST_STACK = 30_000_000;

/** The state of a backtracking match. Its stacks are arrays, so neither a long text nor recursion overflows Node's. */
export class Machine {
  readonly text: string;
  /** Capture offsets and loop counts. Write them with `set`, so that going back restores them. */
  readonly registers: number[];
  readonly frames: Frame[] = [];
  position = 0;
  /** Where the previous match ended. */
  searchStart = 0;
  /** A match must reach this far, which keeps an empty match from repeating. */
  leastEnd = 0;
  /** Where to try next if this attempt fails, when that is further than the next character. */
  restart = 0;
  /** The number that was stored with the choice now being resumed. */
  memo = 0;
  /** The number of open choices. Lowering it discards the latest. */
  choiceCount = 0;
  private readonly choiceSteps: Step[] = [];
  private readonly choiceStates: number[] = [];
  private readonly undoLog: number[] = [];
  private undoLength = 0;
  private budget: number;

  constructor(text: string, registerCount: number) {
    this.text = text;
    this.registers = new Array<number>(registerCount).fill(UNSET);
    this.budget = BASE_BUDGET + BUDGET_PER_CHARACTER * text.length;
  }

  get(register: number): number {
    return this.registers[register] ?? UNSET;
  }

  set(register: number, value: number): void {
    this.undoLog[this.undoLength++] = register;
    this.undoLog[this.undoLength++] = this.get(register);
    this.registers[register] = value;
    this.spend(this.undoLength > LARGEST_STACK ? Infinity : 1);
  }

  /** Leaves a choice open: on failure, `step` runs from the present state. */
  offer(step: Step, memo = 0): void {
    const base = 3 * this.choiceCount;
    this.choiceSteps[this.choiceCount++] = step;
    this.choiceStates[base] = this.position;
    this.choiceStates[base + 1] = this.undoLength;
    this.choiceStates[base + 2] = memo;
    this.spend(base > LARGEST_STACK ? Infinity : 1);
  }

  /** Counts work against the budget, which covers all attempts on this text. */
  spend(work: number): void {
    this.budget -= work;
    if (this.budget < 0) {
      throw new PatternError('runaway', 'matching takes too long; look for nested or overlapping quantifiers');
    }
  }

  /** Tries for a match that starts at `start`. */
  attempt(first: Step, start: number): boolean {
    this.undoTo(0);
    this.choiceCount = 0;
    this.position = start;
    this.restart = 0;
    let step: Step | undefined = first;
    while (step !== undefined && step !== matched) {
      this.spend(1);
      step = step(this) ?? this.backtrack();
    }
    return step === matched;
  }

  private backtrack(): Step | undefined {
    if (this.choiceCount === 0) return undefined;
    const base = 3 * --this.choiceCount;
    this.position = this.choiceStates[base] ?? 0;
    this.undoTo(this.choiceStates[base + 1] ?? 0);
    this.memo = this.choiceStates[base + 2] ?? 0;
    return this.choiceSteps[this.choiceCount];
  }

  private undoTo(length: number): void {
    while (this.undoLength > length) {
      this.undoLength -= 2;
      this.registers[this.undoLog[this.undoLength] ?? 0] = this.undoLog[this.undoLength + 1] ?? UNSET;
    }
  }
}

/** The register that holds where a group starts. Group 0 is the whole match, whose start only `\K` sets. */
export function startRegister(group: number): number {
  return 2 * group;
}

/** The register that holds where a group ends. */
export function endRegister(group: number): number {
  return 2 * group + 1;
}

/** What a group has captured. */
export function captured(machine: Machine, group: number): string | undefined {
  const end = machine.get(endRegister(group));
  return end === UNSET ? undefined : machine.text.slice(machine.get(startRegister(group)), end);
}
