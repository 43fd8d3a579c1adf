// Ports that differ from every dialect, or match one, on purpose. None may be faulted.
// `report` holds fields that `check --json` must give, and `stack` is that property's status if it
// is not held.
'use strict';

const {
  DEEP_TESTS,
  PUSH,
  START,
  capacity,
  cutoff,
  linearInsertion,
  mender,
  ownChoiceOfPair,
  powersort,
  scanFirst,
  threeRunRule,
} = require('./edits');

const LESS = 'compare(x, y) < 0';

module.exports = {
  unchanged: {
    ranges: true,
    report: {
      dialects: ['cpython-2.7', 'v8-11'],
      rule: 'four',
      galloping: 'adaptive',
      findings: [],
    },
    edits: [],
  },
  second: { parent: 'second', ranges: true, report: { rule: 'four', cutoff: 32 }, edits: [] },
  refusesLongInputs: {
    alone: true,
    options: ['--max-length', '1000'],
    report: { rule: 'four', cutoff: 64 },
    edits: [[START, `if (items.length > 1000) throw new RangeError('too long');\n${START}`]],
  },
  cutoff16: { report: { cutoff: 16, minrun: 'fixed', rule: 'four' }, edits: [cutoff(16)] },
  cutoff48: { report: { cutoff: 48, minrun: 'fixed', rule: 'four' }, edits: [cutoff(48)] },
  cutoff128WithLinearInsertion: { report: { cutoff: 128 }, edits: [cutoff(128), linearInsertion] },
  constantMinrun: { report: { minrun: 'always 24' }, edits: [['minrunOf(hi - lo)', '24']] },
  insertsUpTo128Elements: {
    report: { cutoff: 64, minrun: 'fixed', rule: 'four' },
    edits: [['minrunOf(hi - lo)', 'hi - lo <= 128 ? hi - lo : minrunOf(hi - lo)']],
  },
  noMinrun: { report: { rule: 'four' }, edits: [['minrunOf(hi - lo)', '1']] },
  neverGallops: {
    report: { galloping: 'none', rule: 'four' },
    edits: [['this.threshold = MIN_GALLOP;', 'this.threshold = Infinity;']],
  },
  swapsArgumentsAndAsksTwice: {
    report: { dialects: [], nearest: 'cpython-2.7', rule: 'four', cutoff: 64 },
    edits: [[LESS, 'compare(y, x) >= 0 && compare(x, y) !== 0']],
  },
  powersortWithCutoff32: { report: { rule: 'power', cutoff: 32 }, edits: [powersort, cutoff(32)] },
  finalCollapseFromTheTop: {
    report: { rule: 'four' },
    edits: [['third < newest ? 3 : 2', '2']],
  },
  noCollapseAfterTheLastRun: {
    report: { rule: 'four' },
    edits: [['      this.collapse();', '      if (end < hi) this.collapse();']],
  },
  scansEveryRunFirst: { alone: true, report: { rule: 'four' }, edits: [scanFirst] },
  leavesEqualRunsApart: {
    report: { rule: 'four' },
    edits: [
      [DEEP_TESTS, 'x < y + z || w < x + y'],
      ['(y <= z)', '(y < z)'],
    ],
  },
  fourRunWithItsOwnChoiceOfPair: { report: { rule: 'unknown' }, edits: [ownChoiceOfPair] },
  threeRunWithARepair: {
    report: { rule: 'unknown', design: 'timsort' },
    edits: [threeRunRule, mender, ['      start = end;', 'this.mend();\n start = end;']],
  },
  threeRunWithARepairOneRunLate: {
    stack: 'not-judged',
    report: { rule: 'unknown' },
    edits: [threeRunRule, mender, [PUSH, `this.mend();\n${PUSH}`]],
  },
  keepsEachRunTwiceTheNext: {
    report: { rule: 'unknown', design: 'natural-merge' },
    edits: [
      [DEEP_TESTS, 'x < 2 * y || (x > 0 && y < 2 * z)'],
      ['(y <= z)', '(y < 2 * z)'],
    ],
  },
  adaptiveShiversSort: {
    stack: 'not-judged',
    report: { rule: 'unknown', design: 'natural-merge' },
    edits: [
      [DEEP_TESTS, 'x > 0 && Math.clz32(x) >= Math.min(Math.clz32(y), Math.clz32(z))'],
      ['x < z ? 3 : 2', '3'],
      ['(y <= z)', '(false)'],
    ],
  },
  skipsOrderedMergesAndChecksItsResult: {
    alone: true,
    report: { rule: 'four' },
    edits: [
      ['    lo += this', '    if (!this.less(items[mid], items[mid - 1])) return;\n lo += this'],
      [
        START,
        `${START}
         for (let i = lo + 1; i < hi; i++) {
           if (compare(items[i - 1], items[i]) > 0) throw new Error('inconsistent comparator');
         }`,
      ],
    ],
  },
  mergesItsRunsInPairs: {
    alone: true,
    stack: 'not-judged',
    report: { design: 'natural-bottom-up' },
    edits: [
      ['      this.collapse();', ''],
      [
        'this.finalCollapse();',
        `while (this.stack.length > 1) {
           for (let at = 0; at + 1 < this.stack.length; at++) this.mergeAt(this.stack.length - at);
         }`,
      ],
    ],
  },
  worksFromTheRight: {
    alone: true,
    report: { rule: 'four', cutoff: 64 },
    edits: [
      [
        START,
        `const all = [...items].reverse();
         new Sorter(all, (x, y) => compare(y, x)).sort(lo, hi);
         return all.reverse();`,
      ],
    ],
  },
  tableWithNoSlotToSpare: {
    noSlotToSpare: true,
    report: { rule: 'four', cutoff: 32 },
    edits: [cutoff(32), capacity('n < 120 ? 3 : n < 1542 ? 9 : n < 119151 ? 17 : 39')],
  },
  printsAsItGoes: {
    alone: true,
    report: { dialects: ['cpython-2.7', 'v8-11'] },
    edits: [[PUSH, `console.log('run', start); require('node:fs').writeSync(1, '@tim');\n${PUSH}`]],
  },
};
