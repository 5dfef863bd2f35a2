import test from 'ava';
import { build } from '../support/command.js';

const source = (entries: string, doctype = '') => ({
  sources: ['refs.bltxml'],
  files: {
    'secret.txt': 'SECRET',
    'refs.bltxml': `<?xml version="1.0" encoding="UTF-8"?>${doctype}
<bltx:entries xmlns:bltx="http://biblatex-biber.sourceforge.net/biblatexml">${entries}</bltx:entries>`,
  },
});

test('names, lists, dates and ranges are read', async (t) => {
  const entry = `<bltx:entry id="a" entrytype="book">
    <bltx:names type="author"><bltx:name><bltx:namepart type="family">Moss</bltx:namepart>
      <bltx:namepart type="given" initial="I">Ida</bltx:namepart></bltx:name></bltx:names>
    <bltx:title>Salt &amp; Sand</bltx:title>
    <bltx:location><bltx:list><bltx:item>Ulm</bltx:item></bltx:list></bltx:location>
    <bltx:date>2001-02-03</bltx:date>
  </bltx:entry>`;
  const { field } = await build(t, '', source(entry));
  t.regex(`${field('a', 'author')}`, /family=\{Moss\}.*given=\{Ida\}/);
  t.deepEqual([field('a', 'title'), field('a', 'day')], ['Salt \\& Sand', '3']);
});

test('an entity does not read a file', async (t) => {
  const entry = '<bltx:entry id="a" entrytype="book"><bltx:title>&file;</bltx:title></bltx:entry>';
  const { diagnostics, text } = await build(t, '', source(entry, '<!DOCTYPE e [<!ENTITY file SYSTEM "secret.txt">]>'));
  t.like(diagnostics, [{ code: 'xml-malformed', file: 'refs.bltxml', line: 2 }]);
  t.false((JSON.stringify(diagnostics) + text).includes('SECRET'));
});
