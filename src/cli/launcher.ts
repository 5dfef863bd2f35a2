#!/usr/bin/env node
// Built as CommonJS, which Node starts sooner than a module.
import { basename, dirname } from 'node:path';
import { loadBundle } from './bundle.js';

const [, program = '', ...args] = process.argv;
void loadBundle(__dirname, require)
  .main(args, basename(program), dirname(__dirname))
  .then((status) => (process.exitCode = status));
