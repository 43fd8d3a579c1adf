// Ports with one fault each. `kind` must be reported, and `family` is the one aimed at it. `also`
// lists the other kinds that the same fault can truly cause. A `rare` fault spoils the result of
// under 1 in 1,000 random inputs. A port that is `alone` is not crossed with the habits.
'use strict';

const {
  DEEP_TESTS,
  GROW,
  START,
  capacity,
  cutoff,
  jdk,
  linearInsertion,
  mender,
  ownChoiceOfPair,
  powersort,
  scanFirst,
  threeRunRule,
} = require('./edits');

const GALLOP_END = '  return lo;\n}';

module.exports = {
  // The collapse rule.
  threeRun: { kind: 'stack-invariant', family: 'invariants', rare: true, edits: [threeRunRule] },
  threeRunCutoff16: {
    kind: 'stack-invariant',
    family: 'invariants',
    edits: [threeRunRule, cutoff(16)],
  },
  threeRunCutoff128: {
    kind: 'stack-invariant',
    family: 'invariants',
    edits: [threeRunRule, cutoff(128)],
  },
  threeRunConstantMinrun: {
    kind: 'stack-invariant',
    family: 'invariants',
    edits: [threeRunRule, linearInsertion, ['minrunOf(hi - lo)', '32']],
  },
  threeRunScanningFirst: {
    alone: true,
    kind: 'stack-invariant',
    family: 'invariants',
    edits: [threeRunRule, scanFirst],
  },
  fourthRunTestedOnlyAtTheBottom: {
    kind: 'stack-invariant',
    family: 'invariants,stacks',
    rare: true,
    edits: [[DEEP_TESTS, 'x <= y + z || (this.stack.length === 4 && w <= x + y)']],
  },
  thirdRunNotTestedAtTheBottom: {
    kind: 'stack-invariant',
    family: 'invariants,stacks',
    says: 'at the bottom of the stack',
    edits: [[DEEP_TESTS, '(w > 0 && x <= y + z) || w <= x + y']],
  },
  bottomRunNeverTested: {
    kind: 'stack-invariant',
    family: 'invariants,stacks',
    says: 'at the bottom of the stack',
    edits: [[DEEP_TESTS, '(w > 0 && x <= y + z) || (this.stack.length > 4 && w <= x + y)']],
  },
  joinsItsTestsWithAnd: {
    kind: 'stack-invariant',
    family: 'invariants,stacks',
    says: 'only when both',
    edits: [[DEEP_TESTS, 'x <= y + z && !(w > x + y)']],
  },
  stopsAfterMergingTheTopTwo: {
    kind: 'stack-invariant',
    family: 'invariants,stacks',
    says: 'again after each merge',
    edits: [['(y <= z) this.mergeAt(2);', '(y <= z) return this.mergeAt(2);']],
  },
  thirdRunNeverTested: {
    kind: 'stack-invariant',
    family: 'invariants',
    says: 'Also merge when X <= Y + Z',
    edits: [[DEEP_TESTS, 'w <= x + y']],
  },
  threeRunMergingTheOlderPair: {
    kind: 'stack-invariant',
    family: 'invariants',
    edits: [threeRunRule, ['x < z ? 3 : 2', 'y <= z ? 2 : 3']],
  },
  threeRunWithItsOwnChoiceOfPair: {
    kind: 'stack-invariant',
    family: 'invariants',
    says: 'After a collapse the run stack was',
    edits: [threeRunRule, ownChoiceOfPair],
  },
  threeRunWithItsOwnChoiceScanningFirst: {
    alone: true,
    kind: 'stack-invariant',
    family: 'invariants',
    says: 'While the port merged later runs',
    edits: [threeRunRule, ownChoiceOfPair, scanFirst],
  },
  threeRunWithARepairOnlyOfShallowStacks: {
    kind: 'stack-invariant',
    family: 'invariants,stacks',
    report: { rule: 'unknown' },
    edits: [
      threeRunRule,
      mender,
      ['      start = end;', 'if (this.stack.length < 6) this.mend();\n start = end;'],
    ],
  },
  testsOnlyTheTopTwo: {
    kind: 'stack-invariant',
    family: 'invariants',
    also: ['comparisons'],
    edits: [[DEEP_TESTS, 'false']],
  },
  alwaysMerges: {
    kind: 'comparisons',
    family: 'cost',
    edits: [['else if (y <= z)', 'else if (y > 0)']],
  },
  neverLeavesThreeRuns: { kind: 'comparisons', family: 'cost', edits: [[DEEP_TESTS, 'x > 0']] },
  alwaysMergesAndNeverGallops: {
    kind: 'comparisons',
    family: 'cost',
    edits: [
      ['else if (y <= z)', 'else if (y > 0)'],
      ['this.threshold = MIN_GALLOP;', 'this.threshold = Infinity;'],
    ],
  },
  leavesTheTopRunBehind: {
    kind: 'order',
    family: 'shapes',
    edits: [['this.stack.splice(at, 2, {', 'this.stack.splice(at, 3, {']],
  },

  // Capacity.
  jdk7Table: {
    kind: 'stack-overflow',
    family: 'depth',
    also: ['stack-invariant'],
    rare: true,
    edits: [threeRunRule, cutoff(32), capacity(jdk(5, 10, 19, 40))],
  },
  middleBandOneShort: {
    kind: 'stack-overflow',
    family: 'depth',
    rare: true,
    edits: [cutoff(32), capacity(jdk(5, 8, 24, 49))],
  },
  firstBandOneShort: {
    kind: 'stack-overflow',
    family: 'runs,depth',
    edits: [cutoff(32), capacity(jdk(2, 10, 24, 49))],
  },
  powersortWithTwelveSlots: {
    kind: 'stack-overflow',
    family: 'depth',
    rare: true,
    edits: [powersort, capacity('12')],
  },
  fullStackEndsTheProcess: {
    kind: 'stack-overflow',
    family: 'depth',
    rare: true,
    edits: [capacity('14', "process.kill(process.pid, 'SIGKILL');")],
  },
  fullStackDropsARun: {
    kind: 'stack-overflow',
    family: 'depth',
    rare: true,
    edits: [capacity('13', 'this.stack.shift();')],
  },

  // Copies.
  insertionShiftsForward: {
    kind: 'permutation',
    family: 'small',
    edits: [
      [
        'copy(items, left, items, left + 1, next - left);',
        'for (let i = left; i < next; i++) items[i + 1] = items[i];',
      ],
    ],
  },
  mergeHiCopiesForward: {
    kind: 'permutation',
    family: 'scratch',
    edits: [['source === target && from < to', 'source === target && from < to && count < CUTOFF']],
  },
  lastElementNotCopiedBack: {
    kind: 'permutation',
    family: 'blocks',
    edits: [['dropB(b);', 'dropB(b === 1 ? 0 : b);']],
  },

  // Searches.
  gallopProbesPastTheEnd: {
    kind: 'crash',
    family: 'gallop',
    edits: [['distance < size;', 'distance <= size && size > 0;']],
    also: ['order', 'stability', 'permutation', 'hang'],
  },
  gallopMissesTheEndOfAWideWindow: {
    kind: 'order',
    family: 'gallop',
    also: ['stability'],
    rare: true,
    edits: [[GALLOP_END, '  return size > 1000 && !fromBack && lo === size ? lo - 1 : lo;\n}']],
  },
  gallopSkipsAfterAFarProbe: {
    kind: 'order',
    family: 'gallop',
    also: ['stability'],
    rare: true,
    edits: [
      [
        'if (before) lo = probe + 1;',
        'if (before) lo = probe + (distance === 1023 && !fromBack && probe + 2 < size ? 2 : 1);',
      ],
    ],
  },
  backwardGallopStopsShortOfTheStart: {
    kind: 'order',
    family: 'gallop',
    also: ['stability'],
    rare: true,
    edits: [[GALLOP_END, '  return fromBack && size > 200 && lo === 0 ? 1 : lo;\n}']],
  },
  gallopOffsetIsOneByte: {
    kind: 'hang',
    family: 'gallop',
    rare: true,
    edits: [['distance = 2 * distance + 1', 'distance = (2 * distance + 1) & 255']],
  },

  // Stability.
  reversesTies: {
    kind: 'stability',
    family: 'runs',
    edits: [
      [
        'less(items[end], items[end - 1]) === descends',
        '(descends ? !less(items[end - 1], items[end]) : !less(items[end], items[end - 1]))',
      ],
    ],
  },
  insertsBeforeEquals: {
    kind: 'stability',
    family: 'small',
    edits: [['less(pivot, items[half])', '!less(items[half], pivot)']],
  },
  leftTrimTakesTies: {
    kind: 'stability',
    family: 'trim',
    edits: [['lo += this.searchRight(', 'lo += this.searchLeft(']],
  },
  rightTrimTakesTies: {
    kind: 'stability',
    family: 'trim',
    edits: [['mid + this.searchLeft(', 'mid + this.searchRight(']],
  },
  backwardPairsFavourTheLeft: {
    kind: 'stability',
    family: 'blocks',
    edits: [
      ['this.less(scratch[b - 1], items[a - 1])', '!this.less(items[a - 1], scratch[b - 1])'],
    ],
  },
  forwardGallopPassesTies: {
    kind: 'stability',
    family: 'gallop',
    edits: [['fromB = this.searchLeft(', 'fromB = this.searchRight(']],
  },
  backwardGallopPassesTies: {
    kind: 'stability',
    family: 'gallop',
    edits: [['a - lo - this.searchRight(', 'a - lo - this.searchLeft(']],
  },

  // Run detection.
  ignoresALastRunOfOne: {
    kind: 'order',
    family: 'runs',
    edits: [['start < hi;', 'start < hi - 1;']],
  },
  readsPastALastRunOfOne: {
    kind: 'crash',
    family: 'runs',
    edits: [['if (start + 1 === hi) return hi;', '']],
  },
  // The deep stacks end so, and must not get the blame.
  readsPastALastRunOfOneAfterLongRuns: {
    kind: 'crash',
    family: 'runs,depth',
    edits: [
      cutoff(32),
      ['if (start + 1 === hi) return hi;', 'if (start + 1 === hi && hi < 64) return hi;'],
    ],
  },
  spinsOnALastRunOfOne: {
    kind: 'hang',
    family: 'runs',
    edits: [['if (start + 1 === hi) return hi;', 'while (start + 1 === hi);']],
  },
  findsNoRuns: {
    kind: 'not-adaptive',
    family: 'adaptive',
    edits: [linearInsertion, ['this.countRun(start, hi);', 'start + 1;']],
  },
  findsNoDescendingRuns: {
    kind: 'not-adaptive',
    family: 'adaptive',
    edits: [['let end = start + 2;', 'if (descends) return start + 1;\n let end = start + 2;']],
  },
  forgetsTheLengthOfADescent: {
    kind: 'rescan',
    family: 'adaptive',
    says: 'scans a descending run twice',
    edits: [['    return end;', '    return descends ? start + 2 : end;']],
  },
  tiesEndARun: {
    kind: 'not-adaptive',
    family: 'adaptive',
    edits: [
      [
        'less(items[end], items[end - 1]) === descends',
        '(descends ? less(items[end], items[end - 1]) : less(items[end - 1], items[end]))',
      ],
    ],
  },

  // Scratch.
  scratchDoublesOnlyOnce: {
    kind: 'crash',
    family: 'scratch',
    rare: true,
    edits: [
      [
        GROW,
        `if (this.scratch.length < count) {
           const size = this.scratch.length ? 2 * this.scratch.length : Math.max(count, 256);
           this.scratch = Object.seal(new Array(size).fill(null));
         }`,
      ],
    ],
  },
  scratchOneShortAtAPowerOfTwo: {
    kind: 'crash',
    family: 'scratch',
    rare: true,
    edits: [
      ['new Array(count)', 'new Array(Math.max(256, 2 ** Math.ceil(Math.log2(count - 1 || 1))))'],
    ],
  },
  exitsOnALongMerge: {
    kind: 'crash',
    family: 'scratch',
    rare: true,
    says: 'no room for the scratch',
    edits: [
      [
        GROW,
        `if (count > 2048) { console.error('no room for the scratch'); process.exit(3); }\n${GROW}`,
      ],
    ],
  },

  // How it is called.
  takesZeroForNoBound: {
    kind: 'range',
    family: 'ranges',
    ranges: true,
    edits: [[START, 'new Sorter(items, compare).sort(lo, hi || items.length);']],
  },
  insertsFromTheArrayStart: {
    kind: 'range',
    family: 'ranges',
    ranges: true,
    edits: [['let left = start;', 'let left = this.stack.length ? start : 0;']],
  },
  testsForMinusOne: {
    kind: 'order',
    family: 'magnitudes',
    edits: [['compare(x, y) < 0', 'compare(x, y) === -1']],
  },
  sharesItsScratch: {
    kind: 'reentrancy',
    family: 'reentrancy',
    edits: [
      ['this.scratch = [];', 'this.scratch = Sorter.scratch ??= new Array(70000).fill(null);'],
    ],
  },
  sharesItsComparator: {
    kind: 'reentrancy',
    family: 'reentrancy',
    edits: [
      [
        'this.less = (x, y) => compare(x, y) < 0;',
        'Sorter.compare = compare; this.less = (x, y) => Sorter.compare(x, y) < 0;',
      ],
    ],
  },
  sharesItsThreshold: {
    kind: 'reentrancy',
    family: 'reentrancy',
    edits: [
      [
        START,
        `const sorter = new Sorter(items, compare);
         sorter.threshold = Sorter.threshold ?? MIN_GALLOP;
         sorter.sort(lo, hi);
         Sorter.threshold = sorter.threshold;`,
      ],
    ],
  },

  // Notes.
  losesElementsOnAThrow: {
    alone: true,
    kind: 'throw-loses-elements',
    family: 'throwing',
    edits: [['} finally {\n      dropB(b);\n    }', '} finally {}\n dropB(b);']],
  },
  trustsTheComparator: {
    alone: true,
    kind: 'bad-comparator',
    family: 'lying',
    edits: [['b === hi || count - a <= 1', 'b === hi || count - a === 1']],
  },
  thresholdClampedTheWrongWay: {
    alone: true,
    kind: 'drift',
    family: 'blocks',
    edits: [['Math.max(1, this.threshold - 1)', 'Math.min(1, this.threshold - 1) || 1']],
  },
  minrunOneTooLong: {
    alone: true,
    kind: 'drift',
    family: 'lengths',
    edits: [['length + rest;', 'length + 1;']],
  },
};
