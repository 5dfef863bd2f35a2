// Builds dist: the command as one CommonJS file with its rare parts beside it, and the library as an ES module.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import typescript from 'typescript';

const COMMON = { bundle: true, target: 'node20', logLevel: 'warning', legalComments: 'none' };
const COMMAND = { ...COMMON, platform: 'node', format: 'cjs', minify: true, supported: { 'dynamic-import': false } };

/** The launcher compiles the bundle as a script whose value is a function. */
const AS_FUNCTION = {
  banner: { js: '(function (require) { const module = {};' },
  footer: { js: 'return module.exports; })' },
};

/** The names that a module exports. */
async function exportsOf(path) {
  const { metafile } = await build({ entryPoints: [path], format: 'esm', metafile: true, write: false });
  return Object.values(metafile.outputs)[0].exports;
}

/** Moves each `*.rare.ts` module to a file of its own, which is loaded when one of its exports is first read. */
const rareModules = {
  name: 'rare-modules',
  setup(main) {
    main.onResolve({ filter: /\.rare\.cjs$/ }, ({ path }) => ({ path, external: true }));
    main.onResolve({ filter: /\.rare\.js$/ }, ({ path, resolveDir }) => ({
      path: basename(path, '.js'),
      namespace: 'rare',
      pluginData: join(resolveDir, path.replace(/js$/, 'ts')),
    }));
    main.onLoad({ filter: /./, namespace: 'rare' }, async ({ pluginData: path }) => {
      const file = basename(path).replace(/ts$/, 'cjs');
      await build({ ...COMMAND, entryPoints: [path], outfile: `dist/${file}`, external: ['iconv-lite'] });
      const getters = (await exportsOf(path)).map((name) => `get ${name}() { return load().${name}; }`);
      return {
        contents: `let loaded; const load = () => (loaded ??= require('./${file}')); module.exports = { ${getters} };`,
      };
    });
  },
};

/** sax loads Node's streams only for an interface that is not used here. */
const withoutStreams = {
  name: 'without-streams',
  setup(main) {
    main.onResolve({ filter: /^stream$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    main.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** The library takes the large collation tables from the command's files, so that the package holds them once. */
const sharedTables = {
  name: 'shared-tables',
  setup(main) {
    main.onResolve({ filter: /generated\/\w+\.rare\.js$/ }, ({ path }) => ({
      path: `./${basename(path, '.js')}.cjs`,
      external: true,
    }));
  },
};

function writeDeclarations(module) {
  const { outputText } = typescript.transpileDeclaration(readFileSync(`src/${module}.ts`, 'utf8'), {});
  mkdirSync(dirname(`dist/${module}`), { recursive: true });
  writeFileSync(`dist/${module}.d.ts`, outputText);
}

/** The bundles hold copies of the dependencies, so their licences go with them. */
function writeLicences() {
  const texts = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies).map((name) => {
    const file = readdirSync(`node_modules/${name}`).find((entry) => entry.startsWith('LICENSE'));
    return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
  });
  writeFileSync('dist/LICENSES.txt', texts.join(`\n${'-'.repeat(80)}\n`));
}

/** Runs a TypeScript script in a plain Node, as the command is run. */
async function runScript(path) {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: [path],
    platform: 'node',
    format: 'esm',
    write: false,
  });
  execFileSync(process.execPath, ['--input-type=module'], {
    input: outputFiles[0].contents,
    stdio: ['pipe', 'inherit', 'inherit'],
  });
}

rmSync('dist', { recursive: true, force: true });
await build({
  ...COMMAND,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/command.cjs',
  plugins: [rareModules, withoutStreams],
  ...AS_FUNCTION,
});
await build({ ...COMMAND, entryPoints: ['src/cli/launcher.ts'], outfile: 'dist/bibts.cjs' });
chmodSync('dist/bibts.cjs', 0o755);
await build({
  ...COMMON,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.js',
  format: 'esm',
  packages: 'external',
  plugins: [sharedTables],
});
writeDeclarations('index');
writeDeclarations('diagnostics/codes');
writeLicences();
await runScript('scripts/write-tool-config.ts');
await runScript('scripts/warm-up.ts');
