import type { Block, Format } from './format.js';
import { ANY_LANGUAGE } from './localized.js';
import type { Template } from './template.js';
import { isVerbatim, valueOf, type Subject } from './variables.js';

export interface Piece {
  readonly origin: 'template' | 'field' | 'verbatim';
  readonly text: string;
}

export interface Filling {
  readonly pieces: readonly Piece[];
  /** What was required but undefined, as the template writes it. */
  readonly missing: readonly string[];
}

const NOTHING: Filling = { pieces: [], missing: [] };

/** Puts an entry's values into a format. */
export function fill(format: Format, template: Template, subject: Subject): Filling {
  const lacking = (what: string): Filling => ({
    pieces: [{ origin: 'field', text: subject.options.undefstr }],
    missing: [what],
  });

  const fillVariable = (name: string): Filling => {
    const part = template.parts.get(name, subject.item.language ?? ANY_LANGUAGE);
    if (part) {
      const filling = fill(part.format, template, subject);
      return filling.pieces.length > 0 ? filling : lacking(`<${name}>`);
    }
    const text = valueOf(name, subject);
    if (text === undefined) return lacking(`<${name}>`);
    return { pieces: [{ origin: isVerbatim(name) ? 'verbatim' : 'field', text }], missing: [] };
  };

  const fillBlock = ({ cells, required }: Block): Filling => {
    const tried: Filling[] = [];
    for (const cell of cells) {
      if (cell.length === 0) continue;
      const filling = fill(cell, template, subject);
      if (filling.missing.length === 0) return filling;
      tried.push(filling);
    }
    if (!required) return NOTHING;
    const wanted = lacking([...new Set(tried.flatMap(({ missing }) => missing))].join(' or '));
    const elseCell = cells.at(-1)?.length ? tried.at(-1) : undefined;
    return { pieces: (elseCell ?? wanted).pieces, missing: wanted.missing };
  };

  const fillings = format.map((token): Filling => {
    if (token.kind === 'text') return { pieces: [{ origin: 'template', text: token.text }], missing: [] };
    return token.kind === 'variable' ? fillVariable(token.name) : fillBlock(token);
  });
  return { pieces: fillings.flatMap(({ pieces }) => pieces), missing: fillings.flatMap(({ missing }) => missing) };
}
