import type { LocalOptions } from '../bcf/options.js';

export interface NamePart {
  /** With `~` where two words must not be parted. */
  readonly text: string;
  readonly initials: readonly string[];
  /** The part stood in braces, which are not in `text`. */
  readonly braced: boolean;
}

/** The greatest length that a name part, and its initials, have in a section. */
export interface PartLengths {
  text: number;
  initials: number;
}

/** Names that are written alike share one object, so that what is worked out for one serves all. */
export interface Name {
  readonly parts: ReadonlyMap<string, NamePart>;
  readonly options?: LocalOptions | undefined;
  /** Hashed in place of the parts. */
  readonly hashId?: string | undefined;
  readonly gender?: string | undefined;
  /** The name is a reference to an xdata entry, not yet resolved. */
  readonly xdata?: string;
}

/** Inheritance shares a list between entries, and with it the list's disambiguation, as in Biber. */
export class NameList {
  names: Name[] = [];
  /** The list ends in "and others". */
  more = false;
  options: LocalOptions | undefined;
  /** Each name's number in the list, where xdata has made that other than its place counted from 1. */
  ordinals: number[] | undefined;

  constructor(readonly field: string) {}
}

export interface Range {
  start: string;
  /** Absent for a single item, and empty for an open range. */
  end: string | undefined;
}

export class RangeList {
  constructor(readonly ranges: readonly Range[]) {}

  /** As a `.bib` file has it. */
  format(separator: string): string {
    return this.ranges.map(({ start, end }) => (end === undefined ? start : `${start}--${end}`)).join(separator);
  }
}

export type Value = string | string[] | NameList | RangeList;
