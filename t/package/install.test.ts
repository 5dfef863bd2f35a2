import type { ExecutionContext } from 'ava';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT, readIn, run, scratchFolder, testWith } from '../support/tex.js';

const test = testWith('npm', 'git');
const QUIETLY = ['--prefer-offline', '--no-audit', '--no-fund'];
const SOURCES = ['src', 'scripts', 'latex', 'docs', 't', 'package.json', 'package-lock.json', 'tsconfig.json'];

/** A repository of the unbuilt sources, outside the checkout. Packing there leaves the checkout's `dist` alone. */
function repository(t: ExecutionContext) {
  const folder = scratchFolder(t);
  for (const name of [...SOURCES, 'README.md', 'LICENSE', 'NOTICE.md'])
    cpSync(join(PACKAGE_ROOT, name), join(folder, name), { recursive: true });
  run(folder, 'git', 'init', '--quiet');
  run(folder, 'git', 'add', '.');
  run(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.org',
    'commit',
    '--no-gpg-sign',
    '-qm',
    'Sources',
  );
  return folder;
}

/** Runs the main job with nothing on the path but Node. */
function assertWorks(t: ExecutionContext, command: string) {
  const cwd = join(scratchFolder(t), 'ma thèse');
  mkdirSync(cwd);
  symlinkSync(process.execPath, join(cwd, 'node'));
  // The last loads iconv-lite and the tailorings, which are outside the main bundle.
  for (const args of [['--init=muss'], ['muss'], ['-E', 'latin2', '-l', 'sv_SE', '-O', 'other.bbl', 'muss']])
    t.is(spawnSync(command, args, { cwd, env: { PATH: cwd } }).status, 0, `${command} ${args}`);
  t.regex(readIn(cwd, 'muss.bbl'), /\\entry\{Chomsky:57\}/);
}

function assertInstalls(t: ExecutionContext, source: string) {
  const project = scratchFolder(t, { 'package.json': '{"type": "module"}' });
  run(project, 'npm', 'install', ...QUIETLY, '--engine-strict', source);
  assertWorks(t, join(project, 'node_modules/.bin/bibts'));
  const prefix = scratchFolder(t);
  run(prefix, 'npm', 'install', ...QUIETLY, '--global', `--prefix=${prefix}`, source);
  assertWorks(t, join(prefix, 'bin/bibts'));
  return project;
}

test('the packed file installs, is small, and has the typed library of the manual', (t) => {
  const folder = repository(t);
  run(folder, 'npm', 'ci', '--ignore-scripts', ...QUIETLY);
  const project = assertInstalls(
    t,
    join(folder, `${run(folder, 'npm', 'pack', '--silent').trim().split('\n').at(-1)}`),
  );

  const modules = join(project, 'node_modules');
  const sizes = readdirSync(modules, { recursive: true }).map((name) => lstatSync(join(modules, `${name}`)).size);
  t.true(sizes.reduce((sum, size) => sum + size) < 5e6);
  t.deepEqual(
    ['LICENSE', 'NOTICE.md', 'dist/LICENSES.txt', 'latex/muss.bbx', 'src', 't'].map((name) =>
      existsSync(join(modules, 'bibts', name)),
    ),
    [true, true, true, true, false, false],
  );

  const [, example = ''] = /```js\n(.*?)```/s.exec(readIn(PACKAGE_ROOT, 'docs/library.md')) ?? [];
  writeFileSync(join(project, 'example.js'), example);
  run(project, 'bibts', '--init=muss');
  run(project, process.execPath, 'example.js');
  t.is(readIn(project, 'muss.bbl'), run(project, 'bibts', '--noconf', '-O', '-', 'muss'));

  writeFileSync(
    join(project, 'typed.ts'),
    "import { createBbl } from 'bibts';\nvoid createBbl({ control: 1, sources: {} });",
  );
  const compiler = join(PACKAGE_ROOT, 'node_modules/.bin/tsc');
  const { stdout } = spawnSync(compiler, ['--noEmit', '--strict', '--module', 'nodenext', 'typed.ts'], {
    cwd: project,
  });
  t.regex(`${stdout}`, /^typed\.ts\(2,\d+\).*'number' is not assignable to type 'Content'\.\n$/);
});

test('a git URL installs', (t) => {
  assertInstalls(t, `git+${pathToFileURL(repository(t))}`);
});
