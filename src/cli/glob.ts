import { readdirSync } from 'node:fs';
import { compareText, nfd } from '../text/unicode.js';
import type { Files } from './files.js';

const MAX_ALTERNATIVES = 1000;

function expandBraces(pattern: string): string[] {
  let patterns = [pattern];
  for (let changed = true; changed && patterns.length <= MAX_ALTERNATIVES;) {
    changed = false;
    patterns = patterns.flatMap((text) => {
      const match = /\{([^{}]+)\}/.exec(text);
      changed ||= match !== null;
      return (
        match?.[1]
          ?.split(',')
          .map((choice) => text.slice(0, match.index) + choice + text.slice(match.index + match[0].length)) ?? text
      );
    });
  }
  return patterns;
}

/** A wildcard does not match a leading dot. */
function segmentPattern(segment: string): RegExp {
  const escape = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const source = segment.replace(/\[(!?)([^\]]+)\]|\*+|[^]/gu, (token, not?: string, members?: string) => {
    if (members !== undefined) return `[${not ? '^' : ''}${escape(members)}]`;
    return token.startsWith('*') ? '.*' : token === '?' ? '.' : escape(token);
  });
  return new RegExp(`^${segment.startsWith('.') ? '' : '(?!\\.)'}${source}$`, 'u');
}

function matchesIn(files: Files, folder: string, segment: string): string[] {
  try {
    const pattern = segmentPattern(segment);
    return readdirSync(files.path(folder)).filter((name) => pattern.test(nfd(name)));
  } catch {
    // Neither a folder that cannot be read nor a range such as [z-a] matches anything.
    return [];
  }
}

/** The files that a pattern with `*`, `?`, `[…]` and `{…,…}` stands for, in alphabetical order. */
export function glob(files: Files, pattern: string): string[] {
  return expandBraces(nfd(pattern)).flatMap((alternative) => {
    if (!/[*?[]/.test(alternative)) return [alternative];
    const paths = alternative
      .split('/')
      .reduce(
        (folders, segment) =>
          folders.flatMap((folder) =>
            (/[*?[]/.test(segment) ? matchesIn(files, folder, segment) : [segment]).map((name) => `${folder}${name}/`),
          ),
        [''],
      );
    const names = paths.flatMap((path) => files.find(path.slice(0, -1)) ?? []);
    return names.sort((left, right) => compareText(left.toLowerCase(), right.toLowerCase()));
  });
}
