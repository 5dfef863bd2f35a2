import type { Environment } from './environment.js';

const TIME_LIMIT_MS = 30_000;

/** Where TeX finds a file, if TeX is there and does. */
export async function kpsewhich({ cwd, variables }: Environment, name: string): Promise<string | undefined> {
  if (name.includes('\0')) return undefined;
  const { spawnSync } = await import('node:child_process');
  // After `--`, a name that begins with a dash is not an option.
  const { stdout } = spawnSync('kpsewhich', ['--', name], {
    cwd,
    env: variables,
    encoding: 'utf8',
    timeout: TIME_LIMIT_MS,
  });
  return stdout?.split(/\r?\n/, 1)[0] || undefined;
}
