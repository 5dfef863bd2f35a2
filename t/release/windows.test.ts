// bibts.exe, on Windows or under Wine.
import ava from 'ava';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, copyFileSync, existsSync, openSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fetchRuntime } from '../../scripts/packaging/runtimes.js';
import { build, jobFolder } from '../support/command.js';
import { controlFile } from '../support/control.js';
import { certificate, webServer } from '../support/servers.js';
import { readIn, scratchFolder, testWith } from '../support/tex.js';
import { executableOf, RUNTIME_TRAPS } from './support.js';

const isWindows = process.platform === 'win32';
const test = isWindows ? ava : testWith('wine');
const EXECUTABLE = executableOf('windows-x64');
const BIB = '@book{a, author = {Öst, Åsa}, title = {Tür}}';

const commandOf = (...args: string[]) => (isWindows ? args : ['wine', ...args]);
const windowsPath = (path: string) => (isWindows ? path : `Z:${path.replaceAll('/', '\\')}`);
// Wine takes the encoding of file names from the locale.
const ENV = { ...process.env, WINEDEBUG: '-all', LC_ALL: 'C.UTF-8' };

function start(cwd: string, args: string[], path?: string) {
  const [program, ...rest] = commandOf(EXECUTABLE, ...args);
  const env = path === undefined ? ENV : { ...ENV, [isWindows ? 'PATH' : 'WINEPATH']: windowsPath(path) };
  return spawnSync(program, rest, { cwd, env, encoding: 'utf8' });
}

test('spaces, accents, backslashes, another letter case and CRLF give the same text', async (t) => {
  const { text } = await build(t, BIB);
  const folder = scratchFolder(t, {
    'Build/Übung 1.bcf': controlFile({ sources: ['Meine Quellen\\References.bib'] }).replaceAll('\n', '\r\n'),
    'meine quellen/references.BIB': BIB.replaceAll(', ', ',\r\n'),
  });
  const absolute = windowsPath(join(folder, 'Build'));
  for (const args of [
    ['--output-directory=.\\build', 'Übung 1'],
    ['--output-directory=build\\', 'übung 1.BCF'],
    [`--output-directory=${absolute}`, 'Übung 1'],
    [`${absolute}\\Übung 1.bcf`],
    ['.\\build\\Übung 1'],
  ]) {
    writeFileSync(join(folder, 'Build/Übung 1.bbl'), 'old');
    const { status, stdout } = start(folder, args);
    t.is(status, 0, stdout);
    const written = readdirSync(join(folder, 'Build')).filter((name) => name.endsWith('.bbl'));
    t.deepEqual(
      written.map((name) => readIn(folder, `Build/${name}`)),
      [text],
      args.join(' '),
    );
  }
});

test('a source may have a drive letter, and a glob either separator and any case', (t) => {
  const folder = scratchFolder(t, { 'bib/One.bib': BIB });
  const absolute = windowsPath(join(folder, 'bib'));
  for (const source of ['bib\\*.bib', 'bib/one*.bib', `${absolute}\\One.bib`, `${absolute}\\*.BIB`]) {
    writeFileSync(join(folder, 'main.bcf'), controlFile({ sources: [source] }));
    t.regex(start(folder, ['-O', '-', 'main']).stdout, /\{title\}\{Tür\}/, source);
  }
});

test('a .bbl that another program holds open is written', async (t) => {
  const hold =
    'const fs = require("fs"); fs.openSync("main.bbl", "r"); fs.writeSync(1, "open"); fs.readSync(0, Buffer.alloc(1));';
  const folder = jobFolder(t, BIB, { files: { 'main.bbl': 'old '.repeat(9999), 'hold.js': hold } });
  const [program, ...args] = commandOf(fetchRuntime('windows-x64', scratchFolder(t)), 'hold.js');
  const holder = spawn(program, args, { cwd: folder, env: ENV });
  await once(holder.stdout, 'data');
  const { status, stdout } = start(folder, ['main']);
  holder.stdin.end('\n');
  await once(holder, 'exit');
  t.is(status, 0, stdout);
  t.is(readIn(folder, 'main.bbl'), (await build(t, BIB)).text);
});

test('an https source is fetched', async (t) => {
  const tls = certificate(t);
  const { origin } = await webServer(t, (_, response) => response.end(BIB), tls);
  const folder = jobFolder(t, '', { sources: [`${origin}/refs.bib`] });
  const [program, ...args] = commandOf(EXECUTABLE, 'main');
  const env = { ...ENV, no_proxy: '*', PERL_LWP_SSL_CA_FILE: windowsPath(tls.file) };
  const [status] = await once(spawn(program, args, { cwd: folder, env, stdio: 'ignore' }), 'exit');
  t.is(status, 0, readIn(folder, 'main.blg'));
  t.is(readIn(folder, 'main.bbl'), (await build(t, BIB)).text);
});

test('messages reach a file that standard output is sent to', (t) => {
  const folder = jobFolder(t, BIB);
  const log = openSync(join(folder, 'log'), 'w');
  const [program, ...args] = commandOf(EXECUTABLE, 'main');
  t.is(spawnSync(program, args, { cwd: folder, env: ENV, stdio: ['ignore', log, 'ignore'] }).status, 0);
  closeSync(log);
  t.regex(readIn(folder, 'log'), /^INFO - Output to main\.bbl$/m);
});

test('--compare finds biber.exe on the path', (t) => {
  const [folder, path] = [jobFolder(t, BIB), scratchFolder(t)];
  copyFileSync(EXECUTABLE, join(path, 'biber.exe'));
  t.regex(start(folder, ['--compare', 'main'], path).stdout, /'biber' is bibts itself/);
});

test('--compare starts the executable itself', async (t) => {
  const { folder } = await build(t, BIB);
  t.regex(start(folder, ['--compare', '--against=main.bbl', 'main']).stdout, /^main: identical/);
});

test("nothing in a stranger's folder is run", (t) => {
  const folder = jobFolder(t, BIB, { files: RUNTIME_TRAPS });
  copyFileSync(EXECUTABLE, join(folder, 'biber.exe'));
  t.like(start(folder, ['--strict', '-q', 'main']), { status: 0, stdout: '' });
  t.false(existsSync(join(folder, 'sprung')));
  t.regex(start(folder, ['--compare', 'main'], scratchFolder(t)).stdout, /Cannot run 'biber'/);
});

test('--init writes the example, and says how to put bibts.exe on the path', (t) => {
  const folder = scratchFolder(t);
  t.regex(start(folder, ['--init=muss']).stdout, /windows-x64 to Path/);
  t.is(start(folder, ['--strict', 'muss']).status, 0);
});
