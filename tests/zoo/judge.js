// Checks ports of the zoo, and holds each verdict to what the zoo says of the port.
//
//     node judge.js TIMSORT full|aimed NAME...
//
// `full` is a default check. `aimed` runs only the family that is aimed at a port's fault, or those
// most likely to blame a sound one. A NAME may also be `crossings`, for all of them, or `sample-K`,
// for the K-th of a fixed random sample.
'use strict';

const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const { crossings, describe } = require('./ports');

const NOTES = ['throw-loses-elements', 'bad-comparator', 'drift', 'rescan'];
const WRONG_RESULTS = ['order', 'stability', 'permutation'];
const TEMPTING_FAMILIES = 'adaptive,invariants,cost,stacks';
const [program, depth, ...names] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'timsort-zoo-'));

function timsort(words, name, options) {
  const target = ['--node', `${join(__dirname, 'index.js')}:${name}`];
  const ended = spawnSync(program, [...words, '--json', ...target, ...options], {
    encoding: 'utf8',
  });
  assert.notEqual(ended.status, 2, ended.stderr);
  const report = JSON.parse(ended.stdout);
  assert.equal(ended.status, { pass: 0, fail: 1, unknown: 3 }[report.verdict]);
  const faults = report.findings.filter((finding) => finding.severity === 'fault');
  assert.equal(
    report.verdict === 'fail',
    faults.some((finding) => !finding.allowed),
  );
  return { report, faults: faults.map((finding) => finding.kind), shown: ended.stdout };
}

function check(name, family, options) {
  const only = depth === 'full' ? [] : ['--only', family];
  return timsort(['check', '--out', folder, ...only], name, options);
}

function assertFields(report, fields = {}) {
  for (const [field, value] of Object.entries(fields))
    assert.deepEqual(report[field], value, field);
}

function judgeSound(name, port, options, crossed) {
  const { report, faults, shown } = check(name, TEMPTING_FAMILIES, options);
  assert.deepEqual(faults, [], shown);
  assert.equal(report.verdict, 'pass', shown);
  const kinds = report.findings.map((finding) => finding.kind);
  assert.ok(!kinds.includes('rescan'), shown);
  if (crossed) return;
  if (depth === 'full') assertFields(report, port.report);
  assert.equal(report.properties.stack.status, port.stack ?? 'held', shown);
  assert.equal(kinds.includes('drift'), report.dialects.length === 0 && report.nearest !== null);
}

function judgeFaulty(name, port, options, habit, crossed) {
  const { kind, family, also = [], both = [], says = '', never = /^$/ } = port;
  const { report, faults, shown } = check(name, family, options);
  // A port's own assertion may come upon the fault first.
  const asserted = habit.asserts && [kind, ...also].some((one) => WRONG_RESULTS.includes(one));
  const finding =
    report.findings.find((found) => found.kind === kind) ??
    report.findings.find((found) => asserted && found.kind === 'crash');
  assert.ok(finding, `no ${kind} in ${shown}`);
  const isNote = NOTES.includes(kind) && !options.includes('--expect');
  assert.equal(finding.severity, isNote ? 'note' : 'fault');
  for (const other of both) assert.ok(faults.includes(other), `no ${other} in ${shown}`);
  const due = [kind, ...also, ...both, ...(asserted ? ['crash'] : [])];
  assert.deepEqual(
    faults.filter((other) => !due.includes(other)),
    [],
    shown,
  );
  if (crossed) return;
  assert.ok(finding.message.includes(says), shown);
  assert.doesNotMatch(finding.message, never);
  assertFields(report, port.report);

  const replayed = timsort(['replay', finding.case], name, options).report.findings;
  assert.ok(
    replayed.some((found) => found.kind === kind),
    JSON.stringify(replayed),
  );
  assert.deepEqual(timsort(['replay', finding.case], 'unchanged', options).faults, []);
}

function judge(name) {
  const { port, habit } = describe(name);
  // A short timeout only makes the true hangs cheaper: it counts the port's own time.
  const options = [
    ...(port.options ?? []),
    ...(port.ranges ? ['--ranges'] : []),
    ...(port.kind === 'hang' ? ['--timeout', '1'] : []),
  ];
  if (port.kind) judgeFaulty(name, port, options, habit, name.includes('+'));
  else judgeSound(name, port, options, name.includes('+'));
}

function expanded(name) {
  if (name === 'crossings') return crossings();
  if (!name.startsWith('sample-')) return [name];
  // Lehmer's generator, so that every run sees the same sample.
  let state = 1;
  for (let k = Number(name.slice('sample-'.length)); k >= 0; k--)
    state = (state * 48271) % 2147483647;
  return [crossings()[state % crossings().length]];
}

try {
  for (const name of names.flatMap(expanded)) {
    try {
      judge(name);
      console.log(`right  ${name}`);
    } catch (error) {
      console.log(`WRONG  ${name}\n${error.message}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
