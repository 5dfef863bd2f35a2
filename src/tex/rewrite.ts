/** Text to put in place of a range. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * Offers each occurrence of `trigger` to `edit`, from left to right, and applies the edits. `floor` is where the last
 * edit ended: occurrences before it are passed over, and an edit may reach back as far as it.
 */
export function rewrite(
  text: string,
  trigger: string,
  edit: (index: number, floor: number) => Edit | undefined,
): string {
  let result = '';
  let floor = 0;
  for (let index = text.indexOf(trigger); index >= 0; index = text.indexOf(trigger, Math.max(index + 1, floor))) {
    const change = edit(index, floor);
    if (change === undefined) continue;
    result += text.slice(floor, change.start) + change.text;
    floor = change.end;
  }
  return floor === 0 ? text : result + text.slice(floor);
}
