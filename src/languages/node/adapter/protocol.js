// The adapter's side of the protocol.
'use strict';

/** @typedef {(x: any, y: any) => number} Compare */
/**
 * @typedef {object} Port
 * @property {(items: any, compare: Compare, lo: number, hi: number) => any} sort
 *   It sorts in place, or returns the sorted elements, or a promise or a generator for either.
 * @property {boolean} [ranges]
 * @property {number} [longest] It cannot be given a longer array.
 * @property {boolean} [numbers] It is given the keys themselves.
 * @property {boolean} [places] It is given the places as they are, which is quickest. That is only
 *   for a sort that is trusted not to look at them.
 * @property {(place: number, key: number, compare: Compare) => object} [element]
 */

const CALLS_PER_HEARTBEAT = 1024;
const MILLISECONDS_PER_HEARTBEAT = 5; // At least, since each one wakes the judge.
const NOT_A_KEY = -(2 ** 31);
const NOT_AN_ELEMENT = 'the comparator was given something that is not an element';
const LONGEST_ARRAY = 2 ** 27 - 3; // V8's limit.
const LONGEST_PIECE = 2 ** 24; // A much longer `new Array` would be a hash table.
const HEAP_BYTES_PER_ELEMENT = 24; // A word in the array, and one in each of two copies.

/** @type {typeof import('node:fs')} */
let files;
let requests = 0; // Their file descriptor.
let binary = false;
let lastHeartbeat = 0;
let input = Buffer.alloc(1 << 20);
let inputStart = 0;
let inputEnd = 0;
let log = new Int32Array(1 << 16);

/**
 * Once anything has touched process.stdin or process.stdout, its pipe no longer waits by itself.
 * @param {() => number} transfer
 */
function whenReady(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (/** @type {any} */ (error).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.1);
    }
  }
}

/** @param {Uint8Array} bytes */
function send(bytes) {
  for (let done = 0; done < bytes.length;) done += whenReady(() => files.writeSync(1, bytes, done));
}

/** @param {string} line */
const marked = (line) => Buffer.from(`@timsort ${line}\n`);
/** @param {string} line */
const say = (line) => send(marked(line));

/**
 * @param {string} words
 * @param {Int32Array} places
 */
function listed(words, places) {
  if (!binary) return [marked(`${words} ${places.join(' ')}`)];
  return [marked(`${words} #${places.length}`), Buffer.from(places.buffer, 0, places.byteLength)];
}

function heartbeat() {
  if (Date.now() < lastHeartbeat + MILLISECONDS_PER_HEARTBEAT) return;
  lastHeartbeat = Date.now();
  say('alive');
}

/** Adds to the unread input. At its end, so is the process. */
function readMore() {
  const unread = input.subarray(inputStart, inputEnd);
  if (unread.length > input.length / 2) input = Buffer.alloc(2 * input.length);
  inputEnd = unread.copy(input);
  inputStart = 0;
  const room = input.length - inputEnd;
  const size = whenReady(() => files.readSync(requests, input, inputEnd, room, null));
  if (size === 0) process.exit(0);
  inputEnd += size;
}

function readWords() {
  for (let searched = 0; ; readMore()) {
    const at = input.subarray(inputStart + searched, inputEnd).indexOf('\n');
    if (at >= 0) {
      const line = input.toString('latin1', inputStart, inputStart + searched + at);
      inputStart += line.length + 1;
      return line.split(' ');
    }
    searched = inputEnd - inputStart;
  }
}

/**
 * @param {string[]} words
 * @returns {ArrayLike<number>}
 */
function readKeys(words) {
  if (words[0]?.[0] !== '#') return words.map((word) => parseInt(word, 10));
  const keys = new Int32Array(Number(words[0].slice(1)));
  while (inputEnd - inputStart < keys.byteLength) readMore();
  inputStart += input.copy(Buffer.from(keys.buffer), 0, inputStart, inputStart + keys.byteLength);
  return keys;
}

/** @param {any} item */
const placeOf = (item) => (typeof item?.place === 'number' ? item.place : -1);
/** @param {any} item */
const keyOf = (item) => (typeof item === 'number' && (item | 0) === item ? item : NOT_A_KEY);
/** @param {any} item */
const isElement = (item) => typeof item === 'number' || placeOf(item) >= 0;

/**
 * What a generator comes to: the list that it returns, or else what it yields.
 * @param {any} result
 */
function drained(result) {
  if (typeof result?.next !== 'function') return result;
  const yielded = [];
  let step;
  while (!(step = result.next()).done) yielded.push(step.value);
  return Array.isArray(step.value) ? step.value : yielded;
}

/**
 * The same for a promise, or a generator that may be async.
 * @param {any} result
 */
async function settled(result) {
  const value = await result;
  if (!value?.[Symbol.asyncIterator]) return drained(value);
  const yielded = [];
  for await (const item of value) yielded.push(item);
  return yielded;
}

/**
 * The copy that the port returned, or else the array itself.
 * @param {any} result
 * @param {any} items
 */
function sortedFrom(result, items) {
  if (result === items) return items;
  const inNumbers = typeof items[0] === 'number' || items.length === 0;
  if (inNumbers && ArrayBuffer.isView(result)) return result;
  if (!Array.isArray(result)) return items;
  const holdsElements = result.some(inNumbers ? isElement : (item) => placeOf(item) >= 0);
  return holdsElements || result.length === 0 ? result : items;
}

/** @param {any} error */
function describe(error) {
  const frame = String(error?.stack).match(/([^/\\\s()]+\.[cm]?[jt]sx?:\d+):\d+\)?$/m);
  const text = `${String(error).slice(0, 500)}${frame ? ` (${frame[1]})` : ''}`;
  return text.replace(/\s+/g, ' ');
}

/** @param {any} error */
function endingOf(error) {
  const isMemory = error instanceof RangeError && /allocation failed/.test(error.message);
  return `${isMemory ? 'memory' : 'error'} ${describe(error)}`;
}

/** @type {Compare} */
const subtract = (x, y) => x - y;

/**
 * @param {Port} port
 * @param {ArrayLike<number>} keys
 * @param {number} firstPlace
 * @param {Compare} compare
 */
function elements({ numbers, places, element }, keys, firstPlace, compare) {
  const items = new Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const place = firstPlace + i;
    const key = compare === descending ? -keys[i] : keys[i];
    if (numbers || places) items[i] = (numbers ? key : place) | 0;
    else items[i] = element ? element(place, key, compare) : { place, key };
  }
  return items;
}

/**
 * @param {Port} port
 * @param {any[]} items
 * @param {number} longest
 */
function placesOf(port, items, longest) {
  if (port.places) return new Int32Array(items);
  const places = new Int32Array(Math.min(items.length, longest));
  for (let i = 0; i < places.length; i++) {
    places[i] = port.numbers ? keyOf(items[i]) : placeOf(items[i]);
  }
  return places;
}

// The sort in hand. One comparator serves all of them, so that V8 compiles it only once.
const job = {
  count: 0,
  nextDuty: 0, // Calls before this one only compare.
  limit: 0,
  keep: 0,
  less: -1,
  equal: 0,
  greater: 1,
  script: '.',
  keys: new Float64Array(),
  nest: () => {},
};

function growLog() {
  const full = log;
  log = new Int32Array(2 * full.length);
  log.set(full);
}

/** Returns the script's step for this call. */
function duties() {
  const { count, limit, script } = job;
  if (count > limit) throw new Error('too many calls');
  if (count % CALLS_PER_HEARTBEAT === 0) heartbeat();
  if (script === '.') {
    job.nextDuty = Math.min(count - (count % CALLS_PER_HEARTBEAT) + CALLS_PER_HEARTBEAT, limit + 1);
  }
  const step = script[(count - 1) % script.length];
  if (step === '!') throw new Error('the comparator failed on purpose');
  if (step === 'n') job.nest();
  return step;
}

/** @param {number} place */
const keyAt = (place) => job.keys[place < job.keys.length ? place : place % job.keys.length];

/** @type {Compare} */
function comparePlaces(x, y) {
  const at = 2 * job.count;
  if (++job.count <= job.keep) {
    if (at === log.length) growLog();
    log[at] = x;
    log[at + 1] = y;
  }
  if (job.count >= job.nextDuty) {
    const lie = '<=>'.indexOf(duties());
    if (lie >= 0) return lie - 1;
  }
  const first = keyAt(x);
  const second = keyAt(y);
  return first < second ? job.less : first > second ? job.greater : job.equal;
}

/** @type {Compare} */
function compareElements(x, y) {
  if (placeOf(x) < 0 || placeOf(y) < 0) throw new TypeError(NOT_AN_ELEMENT);
  return comparePlaces(x.place, y.place);
}

/** @type {Compare} */
const descending = (x, y) => Math.sign(keyAt(y.place ?? y) - keyAt(x.place ?? x));

/** @type {Compare} */
function compareNumbers(x, y) {
  if (typeof x !== 'number' || typeof y !== 'number') throw new TypeError(NOT_AN_ELEMENT);
  if (++job.count >= job.nextDuty) duties();
  return x - y;
}

/**
 * @param {Port} port
 * @param {string[]} request
 */
async function serveSort(port, request) {
  const [n, lo, hi] = request.slice(1, 4).map(Number);
  const [limit, keep] = request.slice(4, 6).map(Number);
  const [less, equal, greater] = request.slice(6, 9).map(Number);
  const keys = (job.keys = new Float64Array(readKeys(request.slice(10))));
  const compare = port.numbers ? subtract : port.places ? comparePlaces : compareElements;
  let items = elements(port, keys, 0, compare);
  /** @type {any[]} */
  let nested = [];
  const nest = () => {
    const others = elements(port, keys, n, descending);
    const result = port.sort(others, descending, 0, n);
    // A comparator cannot wait for a promise, so that sort's result is not judged.
    const isAsync = result instanceof Promise || result?.[Symbol.asyncIterator];
    nested = isAsync ? [] : sortedFrom(drained(result), others);
  };
  const script = request[9];
  Object.assign(job, { count: 0, nextDuty: 1, limit, keep, less, equal, greater, script, nest });

  say('begin');
  let ending = 'ok';
  try {
    items = sortedFrom(await settled(port.sort(items, compare, lo, hi)), items);
  } catch (error) {
    ending = endingOf(error);
  }
  const longest = 2 * n + 8; // Enough to show that a result is too long.
  const reply = [
    ...listed('order', placesOf(port, items, longest)),
    ...listed('nested', placesOf(port, nested, longest)),
    ...listed(`calls ${job.count}`, log.subarray(0, 2 * Math.min(job.count, keep))),
    marked(`end ${ending}`),
  ];
  send(Buffer.concat(reply));
}

/**
 * A real Array, unless it would be longer than one can be.
 * @param {number[]} lengths
 * @param {number} n
 */
function arrayOfRuns(lengths, n) {
  const pieces = [];
  for (let rest = n; rest > 0 && n <= LONGEST_ARRAY; rest -= LONGEST_PIECE) {
    pieces.push(new Array(Math.min(rest, LONGEST_PIECE)));
  }
  const joined = pieces.length === 1 ? pieces[0] : Array.prototype.concat(...pieces);
  const items = n > LONGEST_ARRAY ? new Int32Array(n) : joined;
  let start = 0;
  for (const length of lengths) {
    const lowest = n - start - length;
    for (let i = 0; i < length; i++) items[start + i] = (lowest + i) | 0; // Not a double.
    start += length;
  }
  return items;
}

/**
 * @param {Port} port
 * @param {string[]} request
 */
async function serveRuns(port, request) {
  const [limit, ...lengths] = request.slice(1).map(Number);
  const n = lengths.reduce((sum, length) => sum + length, 0);
  /** @type {any} */
  let items = [];
  let ending = 'ok';
  try {
    // A full heap cannot be caught, so it has to be foreseen.
    const { getHeapStatistics } = await import('node:v8');
    if (n * HEAP_BYTES_PER_ELEMENT > getHeapStatistics().heap_size_limit) {
      throw new RangeError('the heap is too small; raise --max-old-space-size');
    }
    items = arrayOfRuns(lengths, n);
  } catch (error) {
    ending = `memory ${describe(error)}`;
  }
  Object.assign(job, { count: 0, nextDuty: 1, limit, script: '.' });
  say('begin');
  try {
    if (ending === 'ok') {
      items = sortedFrom(await settled(port.sort(items, compareNumbers, 0, n)), items);
    }
  } catch (error) {
    const needsAnArray =
      n > LONGEST_ARRAY && (job.count === 0 || /not a function|array length/.test(String(error)));
    ending = needsAnArray ? `memory no Array is this long: ${describe(error)}` : endingOf(error);
  }
  let right = 0;
  while (right < items.length && items[right] === right) right++;
  say(`sorted ${items.length} ${right}`);
  say(`end ${ending}`);
}

/** Gives the port standard error in place of standard output, and no input. */
async function giveOtherStreams() {
  const { Readable } = await import('node:stream');
  Object.defineProperty(process, 'stdout', { get: () => process.stderr });
  Object.defineProperty(process, 'stdin', { value: Readable.from([]) });
  await hideRequests();
}

/** Moves the requests away from descriptor 0, which a demo may read, if the system allows. */
async function hideRequests() {
  files = await import('node:fs');
  try {
    if (!files.fstatSync(0).isFIFO()) return;
    requests = files.openSync('/dev/stdin', 'r');
  } catch {
    return;
  }
  files.closeSync(0);
  files.openSync((await import('node:os')).devNull, 'r');
}

/** @param {Port} port */
async function serve(port) {
  files = await import('node:fs');
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  const features = [
    port.numbers ? 'numbers' : 'throws wide fractions',
    ...(port.longest ? [`longest=${port.longest}`] : []),
    ...(port.ranges ? ['ranges'] : []),
    ...(isLittleEndian ? ['binary'] : []),
  ];
  say(`hello 1 runs ${features.join(' ')}`);
  for (;;) {
    const request = readWords();
    if (request[0] === 'binary') binary = true;
    else await (request[0] === 'runs' ? serveRuns : serveSort)(port, request);
  }
}

module.exports = { LONGEST_ARRAY, describe, giveOtherStreams, drained, isElement, serve, settled };
