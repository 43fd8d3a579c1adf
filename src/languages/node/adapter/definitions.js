// Loads all that a file defines, exported or not. It may be a script for a browser, and may have a
// demo that reads input, exits, fails or never ends.
'use strict';

const { javaScriptOf } = require('./typescript'); // part: typescript.js

const DEMO_MILLISECONDS = 1000; // Definitions take next to none, so what runs longer is a demo.
const REVEAL = '__timsortReveal';

/**
 * Takes any use, and does nothing: the page, to a script that wires up its buttons.
 * @type {any}
 */
const inert = new Proxy(function () {}, {
  get: (_, name) => (name === Symbol.toPrimitive ? () => '' : name === 'then' ? undefined : inert),
  set: () => true,
  apply: () => inert,
  construct: () => inert,
});

/**
 * Whether the file failed only once its sort was whole, in code that uses it or the user.
 * @param {any} error
 * @param {string} source
 * @param {string} path
 */
function isDemoFailure(error, source, path) {
  if (error?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return true;
  const outermost = String(error?.stack)
    .split('\n')
    .reverse()
    .find((frame) => frame.includes(path));
  const line = Number(outermost?.match(/:(\d+):\d+\)?$/)?.[1]);
  if (!line) return false;
  const lines = source.split('\n');
  const [before, after] = [lines.slice(0, line - 1).join('\n'), lines.slice(line).join('\n')];
  const definition = /^(export |class |(const|let|var) +[\w$]+ *= *([\d-]|function|.*=>))/m;
  const own = [
    ...before.matchAll(/\b(?:function\*?|class|const|let|var) +([\w$]*sort[\w$]*|main)/gi),
  ];
  const rest = `${lines[line - 1]}\n${after}`;
  const isDemo = error.isExit || own.some(([, name]) => rest.includes(name));
  return own.length > 0 && isDemo && !definition.test(after);
}

/**
 * @param {string} source
 * @param {string} path
 * @param {{exports: any}} exporter
 */
function runScript(source, path, exporter) {
  const { compileFunction, runInNewContext } = require('node:vm');
  const names = ['exports', 'require', 'module', '__filename', '__dirname'];
  const script = compileFunction(source, names, { filename: path });
  const values = [exporter.exports, require('node:module').createRequire(path), exporter, path];
  const run = () => script.call(globalThis, ...values, require('node:path').dirname(path));
  runInNewContext('run()', { run }, { timeout: DEMO_MILLISECONDS });
}

/**
 * The module runs from a copy of its text, so its imports are given their full paths.
 * @param {string} source
 * @param {string} path
 */
async function runModule(source, path) {
  const { pathToFileURL } = require('node:url');
  const finder = require('node:module').createRequire(path);
  const text = source.replace(/(\b(?:from|import)\s*)(['"])([^'"\n]+)\2/g, (all, word, _, name) => {
    try {
      const found = finder.resolve(name);
      return found === name ? all : word + JSON.stringify(pathToFileURL(found).href);
    } catch {
      return all;
    }
  });
  return import(`data:text/javascript,${encodeURIComponent(`${text}\n//# sourceURL=${path}`)}`);
}

/** @param {string} path */
async function loadDefinitions(path) {
  const source = javaScriptOf(path).replace(/^#!.*/, '');
  /** @type {any} */
  const world = globalThis;
  /** @type {(name: string) => any} */
  let lookUp = () => undefined;
  world[REVEAL] = (/** @type {typeof lookUp} */ inScope) => (lookUp = inScope);
  for (const name of ['window', 'self']) world[name] ??= world;
  for (const name of ['document', 'alert', 'prompt', 'addEventListener']) world[name] ??= inert;
  const globalsBefore = new Set(Object.keys(world));

  // On the first line, so that the others keep their numbers.
  const isStrict = /^(\s|\/\/.*|\/\*[^]*?\*\/)*['"]use strict['"]/.test(source);
  const opened = `${isStrict ? '"use strict";' : ''}${REVEAL}((__name) => eval(__name));${source}`;
  const exporter = { exports: {} };
  const { exit } = process;
  process.exit = () => {
    throw Object.assign(new Error('the file calls process.exit'), { isExit: true });
  };
  try {
    if (/^\s*(import\s*[\w{*'"]|export\s)|^(\S.*)?\bawait\b/m.test(source) && !isScript(opened)) {
      exporter.exports = (await runModule(opened, path)).default;
    } else runScript(opened, path, exporter);
  } catch (error) {
    if (!isDemoFailure(error, source, path)) throw error;
  } finally {
    process.exit = exit;
  }

  /** @type {Record<string, any>} */
  const defined = { default: exporter.exports };
  const declared = source.matchAll(/(?:\b(?:function|class|const|let|var)\b[\s*]*|, *)([\w$]+)/g);
  const added = Object.keys(world).filter((name) => !globalsBefore.has(name));
  const given = ['exports', 'require', 'module', 'arguments', 'this'];
  for (const name of [...Array.from(declared, (found) => found[1]), ...added]) {
    try {
      const value = lookUp(name);
      const isOwn = added.includes(name) || (value !== world[name] && !given.includes(name));
      if (isOwn && value !== inert && !/^\d/.test(name)) defined[name] = value;
    } catch {
      continue; // It is not at the top level.
    }
  }
  return defined;
}

/** @param {string} source */
function isScript(source) {
  try {
    require('node:vm').compileFunction(source);
    return true;
  } catch {
    return false;
  }
}

module.exports = { loadDefinitions };
