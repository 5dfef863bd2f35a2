/** One person or body. The parts are TeX text in NFC. */
export interface RenderName {
  readonly family?: string;
  readonly given?: string;
  readonly prefix?: string;
  readonly suffix?: string;
  /** One string for each given name, without full stops: `['J-P', 'R']`. */
  readonly givenInitials: readonly string[];
}

export interface RenderNameList {
  readonly names: readonly RenderName[];
  /** The list ended in `and others`. */
  readonly more: boolean;
}

/** An entry as templates see it. */
export interface RenderItem {
  readonly key: string;
  /** The biblatex type after source maps: a `@phdthesis` is a `thesis` whose `type` field is `phdthesis`. */
  readonly type: string;
  /** `langid`, or else the first `language`, in lower case. */
  readonly language?: string;
  /**
   * TeX text in NFC under biblatex's field names. Lists are joined, dates are split into `year`, `month`, `urlyear`
   * and so on, and page ranges read `1--2, 5`.
   */
  readonly fields: ReadonlyMap<string, string>;
  readonly names: ReadonlyMap<string, RenderNameList>;
}
