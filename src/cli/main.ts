#!/usr/bin/env node
import { fstatSync, realpathSync, writeSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { cli } from './cli.js';
import type { Stream } from './environment.js';
import { errorCode } from './files.js';

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const FULL_PIPE_PAUSE_MS = 2;

/** Straight to the descriptor, since setting up process.stdout takes longer than a small job's sorting. */
function write(stream: Stream, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(DESCRIPTORS[stream], bytes, done);
    } catch (error) {
      // A reader that has gone, as `head` does, wants no more.
      if (errorCode(error) === 'EPIPE') return;
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_PAUSE_MS);
    }
  }
}

function isTerminal(stream: Stream): boolean {
  return fstatSync(DESCRIPTORS[stream]).isCharacterDevice() && process[stream].isTTY === true;
}

const [, script = '', ...args] = process.argv;
const environment = {
  cwd: process.cwd(),
  variables: process.env,
  programName: basename(script),
  packageRoot: dirname(dirname(realpathSync(script))),
  // A Windows console shows UTF-8 only through Node's own stream.
  write: (stream: Stream, data: string | Uint8Array) =>
    process.platform === 'win32' && isTerminal(stream) ? void process[stream].write(data) : write(stream, data),
  isTerminal,
};
cli(args, environment).then(
  (status) => (process.exitCode = status),
  // Only the console itself can have failed here, so nothing can be said.
  () => (process.exitCode = 2),
);
