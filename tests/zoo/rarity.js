// Shows that random testing would miss the faults that the zoo calls rare.
'use strict';

const assert = require('node:assert/strict');

const faulty = require('./faulty');
const zoo = require('.');

const INPUTS = 2000;
const LONGEST = 500;

// Lehmer's generator, so that every run sees the same inputs.
let state = 1;
const below = (bound) => (state = (state * 48271) % 2147483647) % bound;

const byKey = (x, y) => x.key - y.key;
const inputs = Array.from({ length: INPUTS }, () => {
  const length = below(LONGEST + 1);
  const items = Array.from({ length }, () => ({ key: below(length) }));
  return { items, sorted: [...items].sort(byKey) };
});

function failures(name) {
  const sort = zoo[name];
  return inputs.filter(({ items, sorted }) => {
    const result = [...items];
    try {
      sort(result, byKey);
    } catch {
      return true;
    }
    return result.some((item, i) => item !== sorted[i]);
  }).length;
}

assert.ok(failures('insertsBeforeEquals') > INPUTS / 2, 'a common fault must show');
for (const name of Object.keys(faulty).filter((port) => faulty[port].rare)) {
  const count = failures(name);
  console.log(`${name}: ${count} of ${INPUTS}`);
  assert.ok(count < INPUTS / 1000, `${name} is not rare`);
}
