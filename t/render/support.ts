import { readFileSync } from 'node:fs';
import { parseTemplate, renderBibliography, type RenderItem } from '../../src/render/index.js';

/** Names are written `Family, Given, prefix, suffix`, with ` and ` between them. */
function nameList(written: string) {
  const all = written.split(' and ');
  const names = all
    .filter((name) => name !== 'others')
    .map((name) => {
      const [family, given, prefix, suffix] = name.split(', ');
      const givenInitials = given?.split(' ').map((word) => word.replace(/(?<=\p{L})[^-]+/gu, '')) ?? [];
      return { family, given, prefix, suffix, givenInitials };
    });
  return { names, more: all.includes('others') };
}

/** `key`, `entrytype` and `language` describe the entry; the rest are its fields. */
export function item({ key = 'k', entrytype = 'article', language, ...rest }: Record<string, string>): RenderItem {
  const isName = ([field]: [string, string]) => ['author', 'editor', 'translator', 'sortname'].includes(field);
  const written = Object.entries(rest);
  return {
    key,
    type: entrytype,
    language,
    fields: new Map(written.filter((field) => !isName(field))),
    names: new Map(written.filter(isName).map(([role, names]) => [role, nameList(names)])),
  };
}

export function parse(text: string, files: Record<string, string> = {}) {
  const included = new Map(Object.entries(files));
  return parseTemplate('main.tpl', text, (name) => {
    const found = included.get(name);
    return found === undefined ? undefined : { name, text: found };
  });
}

export const render = (template: string, ...entries: Record<string, string>[]) =>
  renderBibliography(parse(template), entries.map(item), '');

/** What follows the first `\bibitem` line. */
export const firstEntry = (text: string) => /^\\bibitem.*\n(.*)/m.exec(text)?.[1];

export const entry = (template: string, fields: Record<string, string> = {}) =>
  firstEntry(render(template, fields).text);

export const shipped = (name: string) =>
  readFileSync(new URL(`../../latex/templates/${name}.tpl`, import.meta.url), 'utf8');
