import test from 'ava';
import { readXml, XmlError } from '../../src/xml/read.js';

test('plain runs and the rest are read alike', (t) => {
  const root = readXml(
    `<p:r xmlns:p="x"><p:a n="1">plain</p:a><p:a n='&lt;2'>a &amp; b<!-- c --></p:a><p:a n="3"><![CDATA[<é>]]></p:a><p:b><p:c/></p:b></p:r>`,
  );
  t.deepEqual(
    root.all('a').map((element) => [element.attribute('n'), element.text]),
    [
      ['1', 'plain'],
      ['<2', 'a & b'],
      ['3', '<e\u0301>'],
    ],
  );
  t.is(root.first('b')?.children[0].name, 'c');
});

for (const text of [
  '',
  '<a>',
  '<a><b></c></a>',
  '<a b="<"/>',
  '<a/><b/>',
  '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>',
]) {
  test(`'${text}' is malformed`, (t) => {
    t.throws(() => readXml(text), { instanceOf: XmlError });
  });
}
