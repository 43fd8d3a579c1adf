// Runs a JavaScript or TypeScript port for `timsort check --node`.
//
//     host.js FLAGS FILE_OR_PACKAGE NAME SKIPPED CALL
//
// With no CALL it lists the port's functions, as src/languages/runner.hpp says.
// With one it is an adapter that calls the port so.
'use strict';

const { drained, giveOtherStreams, isElement, serve } = require('./protocol'); // part: protocol.js
const { settled } = require('./protocol'); // part: protocol.js
const { findModule, loadModule } = require('./loading'); // part: loading.js
const { isTypeScript, loadTypeScript } = require('./typescript'); // part: typescript.js
const { loadDefinitions } = require('./definitions'); // part: definitions.js
const { survey } = require('./survey'); // part: survey.js

/** @typedef {(x: any, y: any) => number} Comparator */

const NO_STEPS = {}; // Only a sort with next to nothing to do may give that.

/**
 * `x < y` asks x and then y for a number, so the second of each two asks the comparator. Each gives
 * its true key where it can. So an operand that is not an element, as in `a[-1] > x`, still gets
 * the right answer, though it puts the log out of step.
 */
class Comparable {
  /** @type {Comparable | undefined} */
  static first;
  #compare;

  /**
   * @param {number} place
   * @param {number} key
   * @param {Comparator} compare
   */
  constructor(place, key, compare) {
    this.place = place;
    this.key = key;
    this.#compare = compare;
  }

  /** @param {string} hint */
  [Symbol.toPrimitive](hint) {
    if (hint !== 'number') return '[element]';
    const first = Comparable.first;
    Comparable.first = first ? undefined : this;
    if (!first) return this.key || 0; // No number can be equal to NaN.
    const answer = Math.sign(this.#compare(first, this));
    const firstKey = first.key || 0;
    return answer === Math.sign(firstKey - this.key) ? this.key : firstKey - answer;
  }
}

/**
 * Waits only if it must, so that a nested sort can still be judged.
 * @param {any} result
 * @param {(value: any) => any} next
 */
const whenSettled = (result, next) =>
  result instanceof Promise || result?.[Symbol.asyncIterator]
    ? settled(result).then(next)
    : next(drained(result));

/**
 * For a sort in place that yields or returns its steps, which are not the result.
 * @param {any} result
 */
const steps = (result) =>
  whenSettled(result, (made) => {
    // A generator may yield positions, which are numbers too.
    const isItem = Array.isArray(result) ? isElement : (/** @type {any} */ x) => x?.place >= 0;
    if (made?.length > 1 && Array.from(made).every(isItem))
      throw new TypeError('steps() was given the elements');
    return result === undefined ? NO_STEPS : undefined;
  });

/**
 * The array of elements that an object holds, once `work` is done; or the last of many arrays.
 * @param {any} holder
 * @param {any} [work]
 */
const held = (holder, work) =>
  whenSettled(work, () =>
    whenSettled(holder, (object) => {
      const parts = Object.values(object ?? {}).filter(Array.isArray);
      if (Array.isArray(object) && parts.length === object.length) parts.reverse();
      return parts.find((part) => part[0]?.place >= 0) ?? parts.find((part) => isElement(part[0]));
    }),
  );

/**
 * The module's names that the call uses. Each is read once, and a function keeps its `this`.
 * @param {any} loaded
 * @param {string} call
 */
function scopeOf(loaded, call) {
  const scope = Object.assign(Object.create(null), { held, steps, port: loaded, require });
  for (const [, isNew, name, isCalled] of call.matchAll(
    /(new\s+)?([\p{L}_$][\p{L}\d_$]*)(\()?/gu,
  )) {
    const owner = [loaded, loaded.default].find((root) => name in Object(root ?? {}));
    const isOwn = owner && !(name in Object.prototype);
    const value = isOwn ? owner[name] : loaded.default?.name === name ? loaded.default : undefined;
    if (value === undefined) continue;
    scope[name] = isCalled && !isNew && typeof value === 'function' ? value.bind(owner) : value;
  }
  return scope;
}

/**
 * A function of the call's names. The call is an expression, or statements that may `return`.
 * @param {string} call
 * @param {object} scope
 */
function compileCall(call, scope) {
  const { compileFunction } = require('node:vm');
  const names = ['a', 'n', 'lo', 'hi', 'cmp', 'less', 'key'];
  const prefix = /\bawait\b/.test(call) ? 'async ' : '';
  /** @param {string} body */
  const compile = (body) =>
    compileFunction(`return ${prefix}(${names}) => ${body}`, [], {
      filename: '--call',
      contextExtensions: [scope],
    })();
  try {
    return compile(`(${call}\n)`);
  } catch {
    return compile(`{${call}\n}`);
  }
}

/** @typedef {(items: any, compare: Comparator, lo: number, hi: number) => any} Sort */

/**
 * Gives the sort an integer for each element: its rank in the stable order, or its place. Numbers
 * stay as they are.
 * @param {Sort} sort
 * @param {string[]} flags
 * @returns {Sort}
 */
const onIntegers = (sort, flags) => (items, compare, lo, hi) => {
  const isCoded = typeof items[0] === 'object';
  const elements = isCoded ? [...items] : [];
  if (flags.includes('ranks')) elements.sort((x, y) => x.key - y.key);
  const codes = new Map(elements.map((item, code) => [item, code]));
  /** @type {any} */
  const Holder = flags.includes('Int32Array') ? Int32Array : Array;
  const numbers = Holder.from(items, (/** @type {any} */ item) => codes.get(item) ?? item);
  /** @param {any} list */
  const decoded = (list) => Array.from(list, (code) => (isCoded ? elements[code] : code));
  /** @type {Comparator} */
  const compareCodes = (x, y) =>
    elements[x] && elements[y] ? compare(elements[x], elements[y]) : x - y;
  try {
    return whenSettled(sort(numbers, isCoded ? compareCodes : compare, lo, hi), (result) =>
      decoded(typeof result?.[0] === 'number' ? result : numbers),
    );
  } catch (error) {
    decoded(numbers).forEach((item, at) => (items[at] = item)); // The judge sees what was left.
    throw error;
  }
};

/**
 * @param {Function} call
 * @param {string[]} flags
 * @param {boolean} passesKey
 */
function portOf(call, flags, passesKey) {
  const numbers = flags.includes('numbers');
  /** @type {(place: number, key: number, compare: Comparator) => Comparable} */
  const comparable = (place, key, compare) => new Comparable(place, key, compare);
  /** @type {Sort} */
  const sort = (items, compare, lo, hi) => {
    /** @type {(x: any, y: any) => boolean} */
    const less = (x, y) => compare(x, y) < 0;
    let isKeyUnused = numbers && passesKey && hi - lo > 1;
    /** @param {any} item */
    const key = (item) => {
      isKeyUnused = false;
      return typeof item === 'number' ? item : comparable(item.place, item.key, compare);
    };
    Comparable.first = undefined;
    try {
      const result = drained(call(items, items.length, lo, hi, compare, less, key));
      if (result === NO_STEPS && hi - lo > 2) throw new TypeError('steps() was given no steps');
      if (isKeyUnused && !(result instanceof Promise)) {
        throw new TypeError('the port compared by its own operators, and not by its key');
      }
      return result;
    } finally {
      Comparable.first = undefined;
    }
  };
  const element = flags.includes('comparable') ? comparable : undefined;
  const isPlain = flags.includes('objects') || (numbers && !flags.includes('Int32Array'));
  const ranges = flags.includes('ranges');
  return { sort: isPlain ? sort : onIntegers(sort, flags), numbers, element, ranges };
}

/**
 * @param {string} where
 * @param {((path: string) => any) | undefined} open
 */
async function loadPort(where, open) {
  if (!where) return {};
  const path = await findModule(where);
  if (!path && /\.[cm]?[jt]sx?$/.test(where) && !require('node:fs').existsSync(where)) {
    return loadModule(where).catch(() => Promise.reject(`there is no file ${where}`));
  }
  if (open && path) return open(path);
  return path && isTypeScript(path) ? loadTypeScript(path) : loadModule(where);
}

/** A demo may go on when its input ends, and then fail or exit. That is not the sort's doing. */
async function letDemoEnd() {
  const { exit } = process;
  /** @type {any} */
  const ignore = () => {};
  process.exit = ignore;
  process.on('uncaughtException', ignore);
  await require('node:timers/promises').setImmediate();
  process.off('uncaughtException', ignore);
  process.exit = exit;
}

/**
 * What a user can do about an error in loading.
 * @param {any} error
 */
function nextStep(error) {
  const name = String(error).match(/Cannot find (?:module|package) '([^'./][^']*)'/)?.[1];
  if (!name) return '';
  return (
    `Install ${name}. If it is an alias, as in the \`paths\` of tsconfig.json, give Node a ` +
    "loader that knows it: NODE_OPTIONS='--import tsx'"
  );
}

async function host() {
  await giveOtherStreams();
  const [words, where, name, skipped, call] = process.argv.splice(2);
  const flags = words.split(',');
  /** @type {(mark: string, text: string) => void} */
  const tell = (mark, text) => require('node:fs').writeFileSync(1, `\n@${mark} ${text}\n`);
  /** @param {object | null} facts */
  const announce = (facts) => tell('at', JSON.stringify(facts));
  /** @param {string} path */
  const open = (path) =>
    loadDefinitions(path, skipped.split(',').filter(Boolean), call ? undefined : announce);

  let port;
  try {
    const isOpened = flags.includes('opened');
    const loaded = await loadPort(where, isOpened ? open : undefined);
    if (!call) {
      announce(null);
      tell('survey', JSON.stringify([...survey(loaded, name, isOpened)]));
      process.exit(0);
    }
    const passesKey = /[(,]\s*key\s*[,)]/.test(call);
    port = portOf(compileCall(call, scopeOf(loaded, call)), flags, passesKey);
  } catch (error) {
    tell('failed', `threw ${String(error).split('\n')[0]}. ${nextStep(error)}`);
    console.error('\n@failed');
    // Only when it is left uncaught does Node say where in a module a syntax error is.
    if (error instanceof SyntaxError && !/:\d+\n/.test(String(error.stack))) throw error;
    const text = String(/** @type {any} */ (error)?.stack ?? error);
    console.error(text.replace(/^\s+at .*(\[eval\]|node:|<anonymous>\)?$).*\n?/gm, ''));
    console.error(nextStep(error));
    process.exit(1);
  }
  await letDemoEnd();
  await serve(port);
}

host();
