import test from 'ava';
import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '../support/command.js';

const titled = (title: string, encoding: string) => iconv.encode(`@book{a,\n  title = {${title}}}`, encoding);

for (const [encoding, title] of Object.entries({ latin1: 'Été', cp1251: 'Война', latin2: 'Łódź', gbk: '中文' })) {
  test(`a source declared as ${encoding} is read`, async (t) => {
    const { field } = await build(t, titled(title, encoding), { options: { input_encoding: encoding } });
    t.is(field('a', 'title'), title);
  });
}

test('bytes that are not UTF-8 are read as Windows-1252, with a warning at the first', async (t) => {
  const { field, diagnostics } = await build(t, titled('“Été”', 'cp1252'), { unlikeBiber: true });
  t.is(field('a', 'title'), '“Été”');
  t.like(diagnostics, [{ code: 'encoding-guessed', line: 2, column: 12 }]);
  t.regex(diagnostics[0].message, /bibencoding/);
});

for (const [encoding, title] of Object.entries({ cp1251: 'Война и мир', shiftjis: '日本語の歴史' })) {
  test(`undeclared ${encoding} is an error`, async (t) => {
    t.like((await build(t, titled(title, encoding))).diagnostics, [{ code: 'encoding', severity: 'error' }]);
  });
}

test('the output is in the encoding of the document', async (t) => {
  const { folder } = await build(t, titled('Tür', 'utf8'), { options: { output_encoding: 'latin1' } });
  t.true(readFileSync(join(folder, 'main.bbl'), 'latin1').includes('{Tür}'));
});

test('what the output encoding lacks is written as a macro', async (t) => {
  const { field } = await build(t, titled('Tür', 'utf8'), { options: { output_encoding: 'ascii' } });
  t.is(field('a', 'title'), 'T\\"{u}r');
});

test('--output-safechars writes macros', async (t) => {
  const { field } = await build(t, titled('Straße ç', 'utf8'), { flags: ['--output-safechars'] });
  t.is(field('a', 'title'), 'Stra\\ss{}e \\c{c}');
});
