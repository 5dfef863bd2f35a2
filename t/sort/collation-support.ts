import { execFileSync, spawnSync } from 'node:child_process';
import test from 'ava';

/** `test`, or `test.skip` where Perl lacks the module. In CI the test always runs, and so fails without it. */
export function testWithPerl(module: string, version = ''): typeof test | typeof test.skip {
  const isInstalled = spawnSync('perl', ['-e', `use ${module} ${version}`]).status === 0;
  return isInstalled || process.env.CI ? test : test.skip;
}

/** Runs a Perl program that turns `$input` into its result; both travel as JSON. */
export function askPerl<Result>(program: string, input: unknown): Result {
  const script = `use v5.24; use JSON::PP;
    my $input = decode_json do { local $/; <STDIN> };
    print encode_json do { ${program} };`;
  const output = execFileSync('perl', ['-e', script], { input: JSON.stringify(input), maxBuffer: 1 << 28 });
  return JSON.parse(output.toString()) as Result;
}
