// A timsort adapter for Node. See spec/protocol.md.
//
//     timsort check -- node adapter.js [FILE_OR_PACKAGE EXPORT [ranges]]
//
// With no arguments it serves builtinSort: put a call to your port there.
// The file works both as CommonJS and as an ES module.
'use strict';

/** @typedef {(x: any, y: any) => number} Compare */
/** @typedef {(items: any[], compare: Compare, lo: number, hi: number) => unknown} Sort */

/** @type {Sort} */
const builtinSort = (items, compare) => items.sort(compare);

/** @param {any} item */
const placeOf = (item) => (Number.isInteger(item?.place) ? item.place : -1);

/**
 * The copy that the port returned, or else the array itself.
 * @param {unknown} result
 * @param {any[]} items
 */
const sortedFrom = (result, items) =>
  Array.isArray(result) && (result.length === 0 || result.some((item) => placeOf(item) >= 0))
    ? result
    : items;

/**
 * The same as numbers.join(' '), which takes several times as long.
 * @param {number[]} numbers
 */
function spaced(numbers) {
  const bytes = Buffer.from(JSON.stringify(numbers), 'latin1');
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === 0x2c) bytes[i] = 0x20;
  return bytes.toString('latin1', 1, bytes.length - 1);
}

/** @param {any} error */
function describe(error) {
  const frame = String(error?.stack).match(/([^/\\\s()]+\.[cm]?[jt]s:\d+):\d+\)?$/m);
  const text = `${String(error).slice(0, 500)}${frame ? ` (${frame[1]})` : ''}`;
  return text.replace(/\s+/g, ' ');
}

/**
 * @param {Sort} sort
 * @param {string[]} request
 * @param {(line: string) => void} say
 */
async function serve(sort, request, say) {
  const [n, lo, hi, limit, keep, less, equal, greater] = request.slice(1, 9).map(Number);
  const script = request[9];
  const keys = request.slice(10).map((word) => parseInt(word, 10));
  let items = keys.map((key, place) => ({ place, key }));
  /** @type {any[]} */
  let nested = [];
  /** @type {number[]} */
  const calls = [];
  let count = 0;

  /** @type {Compare} */
  const compare = (x, y) => {
    if (placeOf(x) < 0 || placeOf(y) < 0) {
      throw new TypeError('the comparator was given something that is not an element');
    }
    if (++count <= keep) calls.push(x.place, y.place);
    if (count > limit) throw new Error('too many calls');
    if (count % 1024 === 0) say('alive');
    const step = script[(count - 1) % script.length];
    if (step !== '.') {
      if (step === '!') throw new Error('the comparator failed on purpose');
      if (step !== 'n') return '<=>'.indexOf(step) - 1;
      const others = keys.map((key, place) => ({ place: n + place, key }));
      const result = sort(others, (a, b) => Math.sign(b.key - a.key), 0, n);
      nested = result instanceof Promise ? [] : sortedFrom(result, others);
    }
    return x.key < y.key ? less : x.key > y.key ? greater : equal;
  };

  say('begin');
  let ending = 'ok';
  try {
    items = sortedFrom(await sort(items, compare, lo, hi), items);
  } catch (error) {
    ending = `error ${describe(error)}`;
  }
  /** @param {any[]} array */
  const places = (array) => spaced([...array.slice(0, 2 * n + 8)].map(placeOf));
  say(`order ${places(items)}`);
  say(`nested ${places(nested)}`);
  say(`calls ${count} ${spaced(calls)}`);
  say(`end ${ending}`);
}

/**
 * Loads a file or a package as a script in the current folder would.
 * @param {string} name
 */
async function loadModule(name) {
  const { statSync } = await import('node:fs');
  const { createRequire } = await import('node:module');
  const { resolve } = await import('node:path');
  const { pathToFileURL } = await import('node:url');
  const finder = createRequire(resolve('adapter.js'));
  const isFile = statSync(name, { throwIfNoEntry: false })?.isFile();
  for (const candidate of isFile ? [resolve(name)] : [name, resolve(name)]) {
    let path;
    try {
      path = finder.resolve(candidate);
    } catch {
      continue;
    }
    return import(pathToFileURL(path).href);
  }
  return import(name); // A package that only `import` can see.
}

/**
 * @param {string} moduleName
 * @param {string} name
 * @param {boolean} ranges
 * @returns {Promise<Sort>}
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
  const { readSync, writeSync } = await import('node:fs');
  // The port gets standard error in place of standard output, and no input.
  const { Readable } = await import('node:stream');
  Object.defineProperty(process, 'stdout', { value: process.stderr });
  Object.defineProperty(process, 'stdin', { value: Readable.from([]) });

  /** @param {string} line */
  const say = (line) => {
    const bytes = Buffer.from(`@timsort ${line}\n`);
    for (let done = 0; done < bytes.length;) done += writeSync(1, bytes, done);
  };

  const [moduleName, name, option] = process.argv.splice(2);
  const ranges = option === 'ranges';
  const sort = moduleName ? await loadSort(moduleName, name, ranges) : builtinSort;
  say(`hello 1 throws${ranges ? ' ranges' : ''}`);

  const chunk = Buffer.alloc(1 << 16);
  let pending = '';
  for (let size; (size = readSync(0, chunk)) > 0;) {
    const lines = chunk.toString('latin1', 0, size).split('\n');
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? '';
    for (const line of lines) await serve(sort, line.split(' '), say);
  }
  process.exit(0);
}

main().catch((error) => {
  console.error(describe(error));
  process.exit(1);
});
