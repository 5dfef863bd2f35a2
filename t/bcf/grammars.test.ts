// The golden cases use all that a style can declare, so none of it may be a fault of structure.
import test from 'ava';
import { createBbl } from '../../src/index.js';
import { CASES, jobOf, RELEASE_NAMES } from '../golden/cases.js';

const JOBS = CASES.filter(({ faulty, keep, digest }) => !faulty && !keep && !digest).map((spec) => ({
  name: spec.name,
  ...jobOf(spec),
}));
const VALIDATE = '<validate_control>1</validate_control><validate_config>1</validate_config>';

async function faultsOf(control, config = '') {
  const { diagnostics } = await createBbl({
    control,
    sources: () => '@misc{a,}',
    config: `<config>${VALIDATE}${config}</config>`,
  });
  return diagnostics.filter(({ code }) => /^(?:config|control)-|invalid/.test(code)).map(({ message }) => message);
}

test('the control files of all cases and releases are valid', async (t) => {
  for (const { name, control } of JOBS) t.deepEqual(await faultsOf(control), [], name);
  const everywhere = CASES.find(({ name }) => name === 'names');
  for (const release of RELEASE_NAMES) t.deepEqual(await faultsOf(jobOf(everywhere, release).control), [], release);
});

test('a value of the wrong kind is a fault, in any attribute that has a kind', async (t) => {
  const free =
    /^(?:xmlns|version|bltxversion|encoding|map_(?:match|notmatch|replace|field|notfield|type|foreach|entry_clone|entry_new|entrytarget)\w*|\w*name|backendin|field|source|target|ignore|value|pattern|pad_char|ifnames|names|namessep|labelprefix|locale|members|entrytype|from|to|langids|type|bcf)$/;
  const tried = new Set();
  for (const { control } of JOBS) {
    for (const { 0: tag, 1: element, index } of control.matchAll(/<bcf:(\w+) [^>]*>/g)) {
      for (const [whole, attribute] of tag.matchAll(/(\w+)="[^"]*"/g)) {
        if (free.test(attribute) || tried.size === tried.add(`${element} ${attribute}`).size) continue;
        const broken = control.slice(0, index) + control.slice(index).replace(whole, `${attribute}="odd"`);
        t.regex((await faultsOf(broken)).join(), /odd/, tag);
      }
    }
  }
});

test('an option of biber.conf has a kind too', async (t) => {
  const { control } = JOBS[0];
  for (const name of [
    'fixinits',
    'sortcase',
    'mincrossrefs',
    'wraplines',
    'decodecharsset',
    'output_safecharsset',
    'output_fieldcase',
    'output_format',
  ])
    t.regex((await faultsOf(control, `<${name}>odd</${name}>`)).join(), new RegExp(name));
  t.deepEqual(
    await faultsOf(
      control,
      '<dot_include><option name="xref"/></dot_include><nosort><option name="a" value="b"/></nosort>',
    ),
    [],
  );
});
