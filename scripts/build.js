// Builds dist: the command as one CommonJS file with its rare parts beside it, and the library as an ES module.
import { build } from 'esbuild';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const COMMON = { bundle: true, target: 'node20', logLevel: 'warning', legalComments: 'none' };
const COMMAND = { ...COMMON, platform: 'node', format: 'cjs', minify: true, supported: { 'dynamic-import': false } };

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

/** Tool mode's defaults as a file, for `--tool-config` to point at. */
async function writeToolConfig() {
  const contents = `
    import { defaultToolConfig } from './src/tool/defaults.ts';
    import { writeXml } from './src/xml/write.ts';
    export default writeXml(defaultToolConfig(), { prefix: '', indent: '  ', selfClosing: () => true });`;
  const { outputFiles } = await build({ ...COMMON, stdin: { contents, resolveDir: '.' }, format: 'esm', write: false });
  const module = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
  writeFileSync('dist/tool.conf', `<?xml version="1.0" encoding="UTF-8"?>\n${module.default}`);
}

rmSync('dist', { recursive: true, force: true });
await build({ ...COMMAND, entryPoints: ['src/cli/main.ts'], outfile: 'dist/bibts.cjs', plugins: [rareModules] });
chmodSync('dist/bibts.cjs', 0o755);
await build({
  ...COMMON,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.js',
  format: 'esm',
  packages: 'external',
});
await writeToolConfig();
