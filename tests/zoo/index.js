// Exports each port of the zoo, and each crossing, by its name:
//
//     timsort check --node tests/zoo/index.js:threeRun+peeksAtBothEnds
'use strict';

const { build, crossings, describe, faulty, sound } = require('./ports');

// Each takes the array and the comparator. Those that are about ranges take bounds too.
for (const name of [...Object.keys(faulty), ...Object.keys(sound), ...crossings()]) {
  let sort;
  module.exports[name] = describe(name).port.ranges
    ? (items, compare, lo = 0, hi = items.length) => (sort ??= build(name))(items, compare, lo, hi)
    : (items, compare) => (sort ??= build(name))(items, compare, 0, items.length);
}
