// Changes to timsort.js that several ports share. An edit is [text that occurs once, its new text].
'use strict';

const PUSH = 'this.stack.push({ start, length: end - start });';
const DEEP_TESTS = 'x <= y + z || w <= x + y';
const START = 'new Sorter(items, compare).sort(lo, hi);';
const GROW =
  'if (this.scratch.length < count) this.scratch = Object.seal(new Array(count).fill(null));';

module.exports = {
  GROW,
  PUSH,
  DEEP_TESTS,
  START,
  threeRunRule: [DEEP_TESTS, 'x <= y + z'],
  // No known rule chooses so.
  ownChoiceOfPair: ['x < z ? 3 : 2', '4 * x < 5 * z ? 3 : 2'],
  // Adds mend(), which merges away every break below the top three runs.
  mender: [
    '  finalCollapse() {',
    `mend() {
       const size = (down) => this.stack.at(-down).length;
       for (let down = 4; down <= this.stack.length; down++) {
         if (size(down) > size(down - 1) + size(down - 2)) continue;
         this.mergeAt(down);
         this.collapse();
         return this.mend();
       }
     }
     finalCollapse() {`,
  ],
  cutoff: (value) => ['CUTOFF = 64', `CUTOFF = ${value}`],
  jdk: (...slots) =>
    `n < 120 ? ${slots[0]} : n < 1542 ? ${slots[1]} : n < 119151 ? ${slots[2]} : ${slots[3]}`,
  // `slots` is an expression in n, the length of the array.
  capacity: (slots, whenFull = "throw new RangeError('index out of bounds');") => [
    PUSH,
    `const n = this.items.length;
     if (this.stack.length >= (${slots})) { ${whenFull} }
     ${PUSH}`,
  ],
  scanFirst: [
    `${PUSH}
      this.collapse();
      start = end;
    }`,
    `(this.found ??= []).push({ start, length: end - start });
      start = end;
    }
    for (const run of this.found) {
      this.stack.push(run);
      this.collapse();
    }`,
  ],
  linearInsertion: ['const half = (left + right) >> 1;', 'const half = right - 1;'],
  powersort: [
    `${PUSH}
      this.collapse();`,
    `const last = this.stack.at(-1);
     let power = 0;
     if (last) {
       const u = (2 * (last.start - lo) + last.length) / (2 * (hi - lo));
       const v = (start + end - 2 * lo) / (2 * (hi - lo));
       while (Math.floor(u * 2 ** power) === Math.floor(v * 2 ** power)) power++;
     }
     this.powers ??= [];
     while (this.powers.at(-1) > power) {
       this.powers.pop();
       this.mergeAt(2);
     }
     this.powers.push(power);
     ${PUSH}`,
  ],
};
