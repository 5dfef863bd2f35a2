// Writes src/sort/collation/generated from the installed Unicode::Collate: node scripts/generate-collation.js
// The format is described in src/sort/collation/table-format.ts.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath, URL } from 'node:url';

const LOCALES = `af ar as az be bn ca cs cu cy da de__phonebook de_AT_phonebook dsb ee eo es es__traditional et fa fi
  fi__phonebook fil fo fr_CA gu ha haw he hi hr hu hy ig is ja kk kl kn ko kok lkt ln lt lv mk ml mr mt nb nn nso om or
  pa pl ro sa se si si__dictionary sk sl sq sr sv sv__reformed ta te th tn to tr ug_Cyrl uk ur vi vo wae wo yo zh
  zh__big5han zh__gb2312han zh__pinyin zh__stroke zh__zhuyin`.split(/\s+/);

const BLOCK_BITS = 7;
const CORE_RANGES = [
  [0x0000, 0x04ff], // Latin, combining marks, Greek, Cyrillic
  [0x1e00, 0x1eff], // more Latin
  [0x2000, 0x217f], // punctuation, currencies, letter-like symbols
  [0xfb00, 0xfb7f], // ligatures
  [0xfe00, 0xfe7f], // half marks
];

const base36 = (number) => number.toString(36);
const isCore = (codePoint) => CORE_RANGES.some(([first, last]) => first <= codePoint && codePoint <= last);
const isJamo = (codePoint) => codePoint >= 0x1100 && codePoint <= 0x11ff;

function bySequence({ sequence: left }, { sequence: right }) {
  const index = left.findIndex((codePoint, at) => codePoint !== right[at]);
  return index < 0 ? left.length - right.length : left[index] - (right[index] ?? -1);
}

function parseEntries(table) {
  const entries = Object.entries(table).map(([key, value]) => ({ sequence: key.split(';').map(Number), value }));
  if (entries.some(({ sequence }) => sequence.length > 1 && sequence.every(isJamo))) {
    throw new Error('The collator splits Hangul syllables on the premise that jamo never contract');
  }
  return entries.sort(bySequence);
}

function encodeBlocks(entries, encodeBlock) {
  const blocks = new Map();
  for (const entry of entries) {
    const index = entry.sequence[0] >> BLOCK_BITS;
    if (!blocks.has(index)) blocks.set(index, []);
    blocks.get(index).push(entry);
  }
  return [...blocks].map(([index, block]) => `;${base36(index)}:${encodeBlock(block, index << BLOCK_BITS)}`).join('');
}

function encodeMappings(entries, blockStart) {
  let previousCodePoint = blockStart - 1;
  let previousPrimary = 0;

  function encodeElement(element) {
    const [variable, primary, secondary, tertiary, quaternary] = element.split(' ').map(Number);
    const fields = [
      primary === 0 ? '' : base36(primary - previousPrimary),
      tertiary === 2 ? '' : base36(tertiary),
      secondary === 0x20 ? '' : base36(secondary),
    ];
    const isOwnCodePoint = quaternary !== 0 && quaternary === (previousCodePoint & 0xffff);
    if (quaternary !== 0 && !isOwnCodePoint) fields.push(base36(quaternary));
    previousPrimary = primary || previousPrimary;
    return (variable ? '*' : '') + (isOwnCodePoint ? '@' : '') + (fields.join('.').replace(/\.+$/, '') || '.');
  }

  return entries
    .map(({ sequence: [first, ...rest], value }) => {
      const isNext = rest.length === 0 && first === previousCodePoint + 1;
      const key = isNext ? '' : `${[first - blockStart, ...rest].map(base36).join('+')}=`;
      previousCodePoint = first;
      if (value === null) return `${key}!`;
      return key + (value === '' ? '' : value.split(',').map(encodeElement).join(' '));
    })
    .join(',');
}

function encodeClasses(entries, blockStart) {
  const classes = [];
  for (const { sequence, value } of entries) classes[sequence[0] - blockStart] = base36(value);
  return classes.join(',');
}

const dumper = fileURLToPath(new URL('generate-collation.pl', import.meta.url));
const data = JSON.parse(execFileSync('perl', [dumper, ...LOCALES], { encoding: 'utf8', maxBuffer: 1 << 28 }));

function write(name, ...declarations) {
  const header = `// Made by \`node scripts/generate-collation.js\` from ${data.source}. Do not edit.
// Derived from Unicode data: see NOTICE.md. The format is described in ../table-format.ts.\n`;
  const file = new URL(`../src/sort/collation/generated/${name}.ts`, import.meta.url);
  writeFileSync(file, [header, ...declarations].join('\n'));
}

const constant = (name, text) => `export const ${name} = '${text}';\n`;
const localesWith = (test) => LOCALES.filter((name) => test(data.locales[name]));

function tailorings(name, locales) {
  const encode = (locale) => encodeBlocks(parseEntries(data.locales[locale].changes), encodeMappings);
  const lines = locales.map((locale) => `  ${locale}: '${encode(locale)}',\n`);
  return `export const ${name}: Readonly<Record<string, string>> = {\n${lines.join('')}};\n`;
}

const ducet = parseEntries(data.ducet);
const coreEntries = ducet.filter(({ sequence }) => isCore(sequence[0]));
const rareEntries = ducet.filter(({ sequence }) => !isCore(sequence[0]));
const cjkLocales = localesWith((locale) => locale.hasIdeographs);
const otherLocales = localesWith((locale) => !locale.hasIdeographs);

write(
  'core',
  constant('LOCALES', LOCALES.join(' ')),
  constant('CJK_LOCALES', cjkLocales.join(' ')),
  constant('BACKWARD_ACCENT_LOCALES', localesWith((locale) => locale.backwards).join(' ')),
  constant('UPPER_FIRST_LOCALES', localesWith((locale) => locale.upperBeforeLower).join(' ')),
  constant('CORE_MAPPINGS', encodeBlocks(coreEntries, encodeMappings)),
  constant('COMBINING_CLASSES', encodeBlocks(parseEntries(data.combiningClasses), encodeClasses)),
);
write('mappings.rare', constant('RARE_MAPPINGS', encodeBlocks(rareEntries, encodeMappings)));
write('tailorings.rare', tailorings('TAILORINGS', otherLocales));
write('cjk.rare', tailorings('CJK_TAILORINGS', cjkLocales));
