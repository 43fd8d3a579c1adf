// Checks one port of the zoo, and holds the verdict to what the zoo says of it.
//
//     node judge.js TIMSORT NAME
//
// A sound port gets a default check. A faulty one gets only the family that is aimed at it, or a
// default check if TIMSORT_ZOO is "full".
'use strict';

const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const faulty = require('./faulty');
const sound = require('./sound');

const NOTES = ['throw-loses-elements', 'bad-comparator', 'drift'];
const [program, name] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'timsort-zoo-'));

function timsort(words, port, options) {
  const target = ['--node', `${join(__dirname, 'index.js')}:${port}`];
  const ended = spawnSync(program, [...words, '--json', ...target, ...options], {
    encoding: 'utf8',
  });
  assert.notEqual(ended.status, 2, ended.stderr);
  const report = JSON.parse(ended.stdout);
  const faults = report.findings.filter((finding) => finding.severity === 'fault');
  assert.equal(ended.status, faults.length > 0 ? 1 : 0);
  assert.equal(report.verdict, faults.length > 0 ? 'fail' : 'pass');
  return { report, faults: faults.map((finding) => finding.kind) };
}

function judgeSound({ report: fields, ranges }) {
  const { report, faults } = timsort(['check', '--out', folder], name, ranges ? ['--ranges'] : []);
  assert.deepEqual(faults, [], JSON.stringify(report, null, 2));
  for (const [field, value] of Object.entries(fields))
    assert.deepEqual(report[field], value, field);
  const kinds = report.findings.map((finding) => finding.kind);
  assert.equal(kinds.includes('drift'), report.dialects.length === 0);
}

function judgeFaulty({ kind, family, also = [], says = '', ranges }) {
  // A short timeout only makes the true hangs cheaper: it counts the port's own time.
  const options = [...(ranges ? ['--ranges'] : []), ...(kind === 'hang' ? ['--timeout', '1'] : [])];
  const only = process.env.TIMSORT_ZOO === 'full' ? [] : ['--only', family];
  const { report, faults } = timsort(['check', '--out', folder, ...only], name, options);
  const shown = JSON.stringify(report, null, 2);
  const finding = report.findings.find((found) => found.kind === kind);
  assert.ok(finding, `no ${kind} in ${shown}`);
  assert.equal(finding.severity, NOTES.includes(kind) ? 'note' : 'fault');
  assert.ok(finding.message.includes(says), shown);
  assert.deepEqual(
    faults.filter((other) => other !== kind && !also.includes(other)),
    [],
    shown,
  );

  const replayed = timsort(['replay', finding.case], name, options).report.findings;
  assert.deepEqual(
    replayed.map((found) => found.kind),
    [kind],
  );
  assert.deepEqual(timsort(['replay', finding.case], 'unchanged', options).faults, []);
  for (const found of report.findings) {
    console.log(`${name}: ${found.kind} at ${found.length} in ${found.found_in}`);
  }
}

try {
  if (name in sound) judgeSound(sound[name]);
  else judgeFaulty(faulty[name]);
} finally {
  rmSync(folder, { recursive: true });
}
