// Faulty ports that tempt a judge to pass them, to blame the wrong thing, or to give wrong advice.
// They are in the form of faulty.js, with these fields besides. `options` are given to the check.
// `both` lists further kinds that must be reported. The finding must not match `never`, and
// `report` holds fields that `check --json` must give.
'use strict';

const { GROW, START, capacity, cutoff, jdk, ownChoiceOfPair, threeRunRule } = require('./edits');

const JDK7 = [threeRunRule, cutoff(32), capacity(jdk(5, 10, 19, 40))];
const OVERFLOW = { kind: 'stack-overflow', both: ['stack-invariant'], family: 'invariants,depth' };
// It sorts just enough for its call to be found.
const IDLE = [[START, `if (items.length < 9) ${START}`]];
const NO_STAGE = /gallop|insertion|scan|overlap|R6|R8|R15/i;
const instead = (body) => [[START, `const sorter = new Sorter(items, compare);\n${body}`]];
const bottomUp = (mid) =>
  instead(`for (let at = lo; at < hi; at += 32) sorter.insert(at, at + 1, Math.min(at + 32, hi));
           for (let width = 32; width < hi - lo; width *= 2) {
             for (let at = lo; at < hi; at += 2 * width) {
               const mid = ${mid}, end = Math.min(at + 2 * width, hi);
               plainMerge(at, mid, end);
             }
           }
           ${PLAIN_MERGE}`);
const PLAIN_MERGE = `function plainMerge(start, mid, end) {
  if (mid > items.length) throw new RangeError('index out of bounds');
  const left = items.slice(start, mid);
  for (let i = 0, j = mid, out = start; i < left.length;) {
    items[out++] = j < end && sorter.less(items[j], left[i]) ? items[j++] : left[i++];
  }
}`;

const traps = {
  // A pass that must not be given.
  jdk7PeekingAtBothEnds: {
    ...OVERFLOW,
    report: { rule: 'three' },
    edits: (port) => [...JDK7, ...port.atStart('less(items[hi - 1], items[lo]);')],
  },
  jdk7WaitingForThreeRuns: {
    ...OVERFLOW,
    edits: (port) => [...JDK7, ...port.beforeCollapse('if (pushes < 3) return;')],
  },
  jdk7NeverScanningTheLastElement: {
    ...OVERFLOW,
    also: ['not-adaptive'],
    edits: [...JDK7, ['while (end < hi &&', 'while (end < hi - 1 &&']],
  },
  threeRunWithMinrun300: {
    kind: 'stack-invariant',
    family: 'invariants',
    also: ['not-adaptive'],
    report: { rule: 'three', minrun: 'always 300' },
    edits: [threeRunRule, ['minrunOf(hi - lo)', '300']],
  },
  neverReversesAndHasTwelveSlots: {
    kind: 'stack-overflow',
    family: 'adaptive,depth',
    options: ['--allow', 'not-adaptive'],
    both: ['not-adaptive'],
    // Its overflow spoils a result, so the cases for notes are left out. No other is.
    report: {
      properties: {
        result: { status: 'held' },
        stability: { status: 'held' },
        cost: { status: 'broken' },
        stack: { status: 'broken' },
        reentrancy: { status: 'held' },
      },
    },
    edits: [
      cutoff(32),
      capacity('12'),
      ['let end = start + 2;', 'if (descends) return start + 1;\n let end = start + 2;'],
    ],
  },
  stepsOverTiesAndForgetsToAddLengths: {
    kind: 'order',
    family: 'shapes,patterns',
    options: ['--allow', 'comparisons'],
    also: ['comparisons', 'stability'],
    edits: [
      ['else left = half + 1;', 'else left = less(items[half], pivot) ? half + 1 : left + 1;'],
      [
        'this.mergeAt(third < newest ? 3 : 2);',
        `const { length } = this.stack.at(-2);
         this.mergeAt(2);
         this.stack.at(-1).length = length;`,
      ],
    ],
  },
  neverEndsOnALongLateRange: {
    kind: 'range',
    family: 'ranges',
    ranges: true,
    says: 'still asking',
    edits: [[START, `do ${START} while (lo > 0 && hi - lo > 1000);`]],
  },
  otherMinrunOnALateRange: {
    kind: 'drift',
    family: 'ranges',
    ranges: true,
    options: ['--expect', 'cpython-2.7'],
    edits: [['minrunOf(hi - lo)', 'minrunOf(hi)']],
  },
  takesAHalfForEqual: {
    kind: 'order',
    family: 'magnitudes',
    says: '-0.5, 0, 0.5',
    edits: [['compare(x, y) < 0', 'Math.trunc(compare(x, y)) < 0']],
  },
  takesTwoToThe32ForEqual: {
    kind: 'order',
    family: 'magnitudes',
    says: '4294967296',
    edits: [['compare(x, y) < 0', 'compare(x, y) % 2 ** 32 < 0']],
  },
  doesNothing: { kind: 'order', family: 'throwing', edits: IDLE },
  doesNothingWhenLiedTo: { kind: 'order', family: 'lying', edits: IDLE },
  abortsAfterAThrow: {
    kind: 'crash',
    family: 'throwing',
    says: 'died',
    edits: [
      [
        START,
        `try { ${START} } catch (error) {
           if (/on purpose/.test(error.message)) process.kill(process.pid, 'SIGKILL');
           throw error;
         }`,
      ],
    ],
  },
  sharesItsThresholdAndCannotNest: {
    kind: 'reentrancy',
    family: 'reentrancy',
    says: 'already sorting',
    edits: instead(`if (Sorter.busy) throw new Error('already sorting');
                    Sorter.busy = true;
                    sorter.threshold = Sorter.threshold ?? MIN_GALLOP;
                    try { sorter.sort(lo, hi); } finally { Sorter.busy = false; }
                    Sorter.threshold = sorter.threshold;`),
  },

  // Blame that must not be given.
  looksOverItsInputThenHalves: {
    kind: 'not-adaptive',
    family: 'adaptive,cost',
    says: 'top-down merge sort',
    report: { design: 'top-down', nearest: null },
    edits: instead(`for (let k = lo + 1; k < hi; k++) compare(items[k - 1], items[k]);
                    (function halve(start, end) {
                      if (end - start < 2) return;
                      const mid = (start + end) >> 1;
                      halve(start, mid);
                      halve(mid, end);
                      plainMerge(start, mid, end);
                    })(lo, hi);
                    ${PLAIN_MERGE}`),
  },
  partitionsAroundAPivot: {
    kind: 'not-adaptive',
    family: 'adaptive',
    also: ['comparisons'],
    report: { design: 'unknown', rule: 'unknown', nearest: null },
    edits: instead(`return (function split(list) {
                      if (list.length < 2) return list;
                      const pivot = list[list.length >> 1], parts = [[], [], []];
                      for (const one of list) parts[Math.sign(compare(one, pivot)) + 1].push(one);
                      if (parts[1].length === 0) throw new Error('inconsistent comparator');
                      return split(parts[0]).concat(parts[1], split(parts[2]));
                    })(items);`),
  },
  throwsOnItsThirteenthMerge: {
    kind: 'crash',
    family: 'depth',
    edits: (port) =>
      port.aroundMerge(`if ((this.merges = (this.merges ?? 0) + 1) === 13) throw new Error('no');
                        proceed();`),
  },
  throwsWhenThreeRunsAreLeft: {
    kind: 'crash',
    family: 'depth',
    edits: [
      [
        'this.finalCollapse();',
        "if (this.stack.length >= 3) throw new Error('runs left');\n this.finalCollapse();",
      ],
    ],
  },
  overflowsUnderAnUnknownRule: {
    kind: 'stack-overflow',
    family: 'depth',
    also: ['stack-invariant'],
    never: /\d+ (slots|deep)/,
    report: { rule: 'unknown' },
    edits: [threeRunRule, ownChoiceOfPair, capacity('12')],
  },

  // Advice that must not be given.
  sortsBlocksAndMergesBottomUp: {
    kind: 'not-adaptive',
    family: 'adaptive',
    says: 'not a timsort: it sorts fixed blocks of 32 and merges them bottom-up',
    report: { design: 'bottom-up', nearest: null, skipped: 0 },
    edits: bottomUp('Math.min(at + width, hi)'),
  },
  mergesBottomUpPastTheEnd: {
    kind: 'crash',
    family: 'lengths',
    also: ['not-adaptive'],
    never: NO_STAGE,
    edits: bottomUp('at + width'),
  },
  mergesByRecursion: {
    kind: 'crash',
    family: 'scratch',
    never: /gallop/,
    edits: (port) =>
      port.aroundMerge(`const left = items.slice(lo, mid);
                        (function step(i, j) {
                          if (i === left.length) return;
                          if (i + j - mid > 3000) throw new RangeError('call stack size exceeded');
                          const right = j < hi && less(items[j], left[i]);
                          items[lo + i + j - mid] = right ? items[j] : left[i];
                          step(i + !right, j + right);
                        })(0, mid);`),
  },
  readsElementZeroOfAnEmptyList: {
    kind: 'crash',
    family: 'small',
    never: NO_STAGE,
    edits: [[START, `if (items.length === 0) items[0].valueOf();\n${START}`]],
  },
  losesItsOnlyElement: {
    kind: 'permutation',
    family: 'small',
    never: NO_STAGE,
    edits: [[START, `if (items.length === 1) return [];\n${START}`]],
  },
  minrunIsLongerThanTheInput: {
    kind: 'not-adaptive',
    family: 'adaptive',
    also: ['comparisons'],
    says: 'minrun comes out too large',
    report: { design: 'insertion' },
    edits: [['minrunOf(hi - lo)', 'hi - lo + 1']],
  },
  mergesEachRunAtOnce: {
    kind: 'comparisons',
    family: 'cost',
    says: 'Keep the runs on a stack',
    report: { design: 'natural-merge' },
    edits: instead(`for (let at = lo; at < hi;) {
                      const end = sorter.countRun(at, hi);
                      plainMerge(lo, at, end);
                      at = end;
                    }
                    ${PLAIN_MERGE}`),
  },
  swapsArgumentsAndGallopsLate: {
    kind: 'drift',
    family: 'blocks',
    says: 'in merging',
    edits: [
      ['compare(x, y) < 0', 'compare(y, x) > 0'],
      ['MIN_GALLOP = 7', 'MIN_GALLOP = 9'],
    ],
  },
  diesWithASanitizersReport: {
    kind: 'crash',
    family: 'scratch',
    says: 'SUMMARY: AddressSanitizer: heap-buffer-overflow port.c:7',
    never: /legend|0x6020|4242/,
    edits: [
      [
        GROW,
        `if (count > 2048) {
           console.error('==4242==ERROR: AddressSanitizer on address 0x602000000011\\n' +
             '    #0 frame\\n'.repeat(40) +
             'SUMMARY: AddressSanitizer: heap-buffer-overflow port.c:7\\n' +
             '  0x0c047fff7fb0: 00 00\\n'.repeat(40) + 'Shadow byte legend');
           process.exit(1);
         }
         ${GROW}`,
      ],
    ],
  },
};

for (const trap of Object.values(traps)) trap.alone = true;
module.exports = traps;
