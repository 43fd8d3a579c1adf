// A timsort written from spec/algorithm.md, apart from the kernel. Each port of faulty.js and
// sound.js is this file with a few lines changed.
'use strict';

const CUTOFF = 64;
const MIN_GALLOP = 7;

function minrunOf(length) {
  let rest = 0;
  while (length >= CUTOFF) {
    rest |= length & 1;
    length >>= 1;
  }
  return length + rest;
}

// Copies `count` elements, which may overlap if the two arrays are one.
function copy(source, from, target, to, count) {
  if (source === target && from < to) {
    for (let i = count - 1; i >= 0; i--) target[to + i] = source[from + i];
  } else {
    for (let i = 0; i < count; i++) target[to + i] = source[from + i];
  }
}

// How many elements of array[start..start + size) lie before the key (R15).
function gallop(isBefore, array, start, size, fromBack) {
  let lo = 0;
  let hi = size;
  for (let distance = 0; distance < size; distance = 2 * distance + 1) {
    const probe = fromBack ? size - 1 - distance : distance;
    const before = isBefore(array[start + probe]);
    if (before) lo = probe + 1;
    else hi = probe;
    if (before === fromBack) break;
  }
  while (lo < hi) {
    const middle = (lo + hi) >> 1;
    if (isBefore(array[start + middle])) lo = middle + 1;
    else hi = middle;
  }
  return lo;
}

class Sorter {
  constructor(items, compare) {
    this.items = items;
    this.less = (x, y) => compare(x, y) < 0;
    this.stack = [];
    this.scratch = [];
    this.threshold = MIN_GALLOP;
  }

  sort(lo, hi) {
    if (hi - lo < 2) return;
    const minrun = minrunOf(hi - lo);
    for (let start = lo; start < hi;) {
      const found = this.countRun(start, hi);
      const end = Math.max(found, Math.min(start + minrun, hi));
      this.insert(start, found, end);
      this.stack.push({ start, length: end - start });
      this.collapse();
      start = end;
    }
    this.finalCollapse();
  }

  countRun(start, hi) {
    const { items, less } = this;
    if (start + 1 === hi) return hi;
    const descends = less(items[start + 1], items[start]);
    let end = start + 2;
    while (end < hi && less(items[end], items[end - 1]) === descends) end++;
    if (descends) {
      for (let i = start, j = end - 1; i < j; i++, j--) [items[i], items[j]] = [items[j], items[i]];
    }
    return end;
  }

  insert(start, sorted, end) {
    const { items, less } = this;
    for (let next = sorted; next < end; next++) {
      const pivot = items[next];
      let left = start;
      let right = next;
      while (left < right) {
        const half = (left + right) >> 1;
        if (less(pivot, items[half])) right = half;
        else left = half + 1;
      }
      copy(items, left, items, left + 1, next - left);
      items[left] = pivot;
    }
  }

  // The lengths of the top four runs, the newest first. Those that are not there fail every test.
  top() {
    return [1, 2, 3, 4].map((down) => this.stack.at(-down)?.length ?? NaN);
  }

  collapse() {
    for (;;) {
      const [z, y, x, w] = this.top();
      if (x <= y + z || w <= x + y) this.mergeAt(x < z ? 3 : 2);
      else if (y <= z) this.mergeAt(2);
      else break;
    }
  }

  finalCollapse() {
    while (this.stack.length > 1) {
      const [newest, , third] = this.top();
      this.mergeAt(third < newest ? 3 : 2);
    }
  }

  // Merges the run that is so many places down with the one above it.
  mergeAt(down) {
    const at = this.stack.length - down;
    const [left, right] = this.stack.slice(at);
    this.stack.splice(at, 2, { start: left.start, length: left.length + right.length });
    this.merge(left.start, right.start, right.start + right.length);
  }

  searchRight(key, array, start, size, fromBack) {
    return gallop((element) => !this.less(key, element), array, start, size, fromBack);
  }

  searchLeft(key, array, start, size, fromBack) {
    return gallop((element) => this.less(element, key), array, start, size, fromBack);
  }

  merge(lo, mid, hi) {
    const { items } = this;
    lo += this.searchRight(items[mid], items, lo, mid - lo, false);
    if (lo === mid) return;
    hi = mid + this.searchLeft(items[mid - 1], items, mid, hi - mid, true);
    if (hi === mid) return;
    if (mid - lo <= hi - mid) this.mergeLo(lo, mid, hi);
    else this.mergeHi(lo, mid, hi);
  }

  // The scratch is sealed, so that a write past its end is an error.
  fillScratch(from, count) {
    if (this.scratch.length < count) this.scratch = Object.seal(new Array(count).fill(null));
    copy(this.items, from, this.scratch, 0, count);
    return this.scratch;
  }

  // Pair mode and gallop mode (R19 to R21). `pair` returns the side that supplied an element, and
  // `round` its two block lengths. Both stop as soon as `isOver`.
  alternate(pair, round, isOver) {
    while (!isOver()) {
      for (let streak = 0, last = null; streak < this.threshold;) {
        const side = pair();
        if (isOver()) return;
        streak = side === last ? streak + 1 : 1;
        last = side;
      }
      for (let longest = MIN_GALLOP; longest >= MIN_GALLOP;) {
        longest = Math.max(...round());
        if (isOver()) return;
        this.threshold =
          longest >= MIN_GALLOP ? Math.max(1, this.threshold - 1) : this.threshold + 1;
      }
    }
  }

  mergeLo(lo, mid, hi) {
    const { items } = this;
    const count = mid - lo;
    const scratch = this.fillScratch(lo, count);
    let [a, b, out] = [0, mid, lo];
    const takeA = (many) => {
      copy(scratch, a, items, out, many);
      a += many;
      out += many;
    };
    const takeB = (many) => {
      copy(items, b, items, out, many);
      b += many;
      out += many;
    };
    const isOver = () => b === hi || count - a <= 1;
    const pair = () => {
      const take = this.less(items[b], scratch[a]) ? takeB : takeA;
      take(1);
      return take;
    };
    const round = () => {
      const fromA = this.searchRight(items[b], scratch, a, count - a, false);
      takeA(fromA);
      if (!isOver()) takeB(1);
      if (isOver()) return [];
      const fromB = this.searchLeft(scratch[a], items, b, hi - b, false);
      takeB(fromB);
      if (!isOver()) takeA(1);
      return [fromA, fromB];
    };
    try {
      takeB(1);
      this.alternate(pair, round, isOver);
      takeB(hi - b);
    } finally {
      takeA(count - a);
    }
  }

  mergeHi(lo, mid, hi) {
    const { items } = this;
    const scratch = this.fillScratch(mid, hi - mid);
    let [a, b, out] = [mid, hi - mid, hi];
    const dropA = (many) => copy(items, (a -= many), items, (out -= many), many);
    const dropB = (many) => copy(scratch, (b -= many), items, (out -= many), many);
    const isOver = () => a === lo || b <= 1;
    const pair = () => {
      const drop = this.less(scratch[b - 1], items[a - 1]) ? dropA : dropB;
      drop(1);
      return drop;
    };
    const round = () => {
      const fromA = a - lo - this.searchRight(scratch[b - 1], items, lo, a - lo, true);
      dropA(fromA);
      if (!isOver()) dropB(1);
      if (isOver()) return [];
      const fromB = b - this.searchLeft(items[a - 1], scratch, 0, b, true);
      dropB(fromB);
      if (!isOver()) dropA(1);
      return [fromA, fromB];
    };
    try {
      dropA(1);
      this.alternate(pair, round, isOver);
      dropA(a - lo);
    } finally {
      dropB(b);
    }
  }
}

module.exports = function sort(items, compare, lo = 0, hi = items.length) {
  new Sorter(items, compare).sort(lo, hi);
};
