#!/usr/bin/env node
// Runs the packaged program, and tells it to check JavaScript with this Node.
'use strict';

const { spawn } = require('node:child_process');
const { existsSync, readdirSync } = require('node:fs');
const { constants } = require('node:os');
const { join } = require('node:path');

const CANNOT = 2; // the program's status for a job that could not be done
const SIGNALLED = 128; // a shell's status for a death is this plus the signal's number

const windows = process.platform === 'win32';
const system = process.platform.replace('win32', 'windows').replace('darwin', 'macos');
const target = `${system}-${process.arch}`;
const programs = join(__dirname, 'programs');
const program = join(programs, target, windows ? 'timsort.exe' : 'timsort');
if (!existsSync(program)) {
  const others = readdirSync(programs).join(', ');
  console.error(`timsort: this package has no program for ${target}, only for ${others}. `
    + 'To make one that has, see docs/install.md in this package.');
  process.exit(CANNOT);
}

const child = spawn(program, process.argv.slice(2), {
  stdio: 'inherit',
  env: { ...process.env, TIMSORT_NODE: process.env.TIMSORT_NODE || process.execPath },
});
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'])) {
  // A terminal sends Ctrl-C to the program itself, as a Windows console does with every event.
  const delivered = windows || (signal === 'SIGINT' && process.stderr.isTTY);
  process.on(signal, () => delivered || child.kill(signal));
}
child.on('error', (error) => {
  console.error(`timsort: cannot run ${program}: ${error.message}`);
  process.exit(CANNOT);
});
child.on('exit', (status, signal) => {
  process.exit(signal ? SIGNALLED + constants.signals[signal] : status);
});
