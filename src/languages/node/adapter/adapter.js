// A timsort adapter for Node. See spec/protocol.md.
//
//     timsort check -- node adapter.js [FILE_OR_PACKAGE EXPORT [ranges]]
//
// With no arguments it serves builtinSort: put a call to your port there.
// The file works both as CommonJS and as an ES module.
'use strict';

/** @type {(items: any[], compare: (x: any, y: any) => number, lo: number, hi: number) => any} */
const builtinSort = (a, cmp, lo, hi) => {
  /** @type {(x: any, y: any) => boolean} */
  const less = (x, y) => cmp(x, y) < 0;
  const n = a.length;
  void [n, lo, hi, less];
  return a.sort(cmp); // your call
};
const HAS_BOUNDS = false; // has bounds

const { describe, giveOtherStreams, serve } = require('./protocol'); // part: protocol.js
const { loadModule } = require('./loading'); // part: loading.js

/**
 * @param {string} moduleName
 * @param {string} name
 * @param {boolean} ranges
 * @returns {Promise<typeof builtinSort>}
 */
async function loadSort(moduleName, name, ranges) {
  const loaded = await loadModule(moduleName);
  const path = name.split('.');
  for (const root of [loaded, loaded.default]) {
    const owner = path.slice(0, -1).reduce((object, part) => object?.[part], root);
    const sort = owner?.[path[path.length - 1]] ?? (root?.name === name ? root : undefined);
    if (typeof sort !== 'function') continue;
    return ranges ? sort.bind(owner) : (items, compare) => sort.call(owner, items, compare);
  }
  const names = Object.keys({ ...loaded, ...loaded.default }).join(', ');
  throw new Error(`${moduleName} exports no function ${name}; it exports: ${names}`);
}

async function main() {
  await giveOtherStreams();
  const [moduleName, name, option] = process.argv.splice(2);
  const ranges = moduleName ? option === 'ranges' : HAS_BOUNDS;
  const sort = moduleName ? await loadSort(moduleName, name, ranges) : builtinSort;
  await serve({ sort, ranges });
}

main().catch((error) => {
  console.error(describe(error));
  process.exit(1);
});
