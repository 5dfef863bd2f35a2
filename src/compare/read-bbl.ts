import { obtain } from '../text/collections.js';

/** From each field's name to its value. */
export type BblEntry = Map<string, string>;

/** A data list, or with an empty name what a section or the file has outside its lists. */
export interface BblList {
  section: string;
  name: string;
  entries: Map<string, BblEntry>;
}

const FIELD_START = /^ {6}\\(field|strng|name|list|true|verb|lverb|range|keyw|set|inset|annotation|warn)\{/;
const NAMELESS: Readonly<Record<string, string>> = {
  keyw: 'keywords',
  set: 'entryset',
  inset: 'inset',
  warn: 'warning',
  annotation: 'annotations',
};

/** A field's lines as its name, and its value without the markup around it. */
function readField(text: string): [name: string, value: string] {
  const kind = FIELD_START.exec(text)?.[1] ?? '';
  const body = text
    .slice(text.indexOf('{'))
    .replace(/%?\n\s*/g, ' ')
    .trim();
  const nameless = NAMELESS[kind];
  if (nameless) return [nameless, body.slice(1, -1)];
  const [, name = '', rest = ''] = /^\{([^}]*)\}(.*)$/s.exec(body) ?? [];
  if (kind === 'true') return [name, 'true'];
  if (kind === 'verb') return [name, rest.replace(/^ \\verb | \\endverb$/g, '')];
  return [
    kind === 'range' ? `${name} (length)` : name,
    kind === 'name' || kind === 'list' || kind === 'lverb' ? rest : rest.slice(1, -1),
  ];
}

function readEntry(head: string, lines: readonly string[]): BblEntry {
  const [, type = '', options = '', count] =
    /\}\{([^{}]*)\}\{([^{}]*)\}(?:\{(\d*)\})?$/.exec(head.slice(head.indexOf('}'))) ?? [];
  const entry: BblEntry = new Map([
    ['entrytype', type],
    ['options', options],
  ]);
  if (count !== undefined) entry.set('citecount', count);
  for (const text of lines.join('\n').split(new RegExp(`\\n(?=${FIELD_START.source.slice(1).replace('(', '(?:')})`))) {
    if (text === '') continue;
    const [name, value] = readField(text);
    entry.set(name, entry.has(name) ? `${entry.get(name)}; ${value}` : value);
  }
  return entry;
}

/** A `.bbl` as its lists, by section and name. */
export function readBbl(text: string): Map<string, BblList> {
  const lists = new Map<string, BblList>();
  const lines = text.split(/\r?\n/);
  let [section, name] = ['', ''];
  const entries = (): BblList['entries'] =>
    obtain(lists, `${section} ${name}`, () => ({ section, name, entries: new Map() })).entries;
  const note = (key: string, field: string, value: string): void =>
    void obtain(entries(), key, () => new Map<string, string>()).set(field, value);

  note('', 'format version', /bbl format version (\S+)/.exec(text)?.[1] ?? '');
  note('', 'preamble', /^\\preamble\{%\n([^]*?)%\n\}$/m.exec(text)?.[1] ?? '');
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const [, command, first = '', second = ''] =
      /^ {0,4}\\(\w+)(?:\[\w+\])?(?:\{([^}]*)\})?(?:\{([^}]*)\})?/.exec(line) ?? [];
    if (command === 'refsection') section = first;
    else if (command === 'datalist' || command === 'enddatalist') name = first;
    else if (command === 'missing' || command === 'keyalias') note(first, command, second || 'true');
    else if (command === 'entry') {
      const end = lines.indexOf('    \\endentry', index);
      entries().set(first, readEntry(line, lines.slice(index + 1, end < 0 ? undefined : end)));
      index = end < 0 ? lines.length : end;
    }
  }
  return lists;
}
