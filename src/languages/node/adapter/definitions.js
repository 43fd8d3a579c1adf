// Loads all that a file defines, exported or not, but for the statements that are to be skipped. It
// may be a script for a browser.
'use strict';

const { compiles, edited } = require('./statements'); // part: statements.js
const { javaScriptOf, sourceBehind } = require('./typescript'); // part: typescript.js

const ANNOUNCE = '__timsortAt';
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
 * @param {string} source
 * @param {string} path
 * @param {{exports: any}} exporter
 */
function runScript(source, path, exporter) {
  const { compileFunction } = require('node:vm');
  const names = ['exports', 'require', 'module', '__filename', '__dirname'];
  const script = compileFunction(source, names, { filename: path });
  const values = [exporter.exports, require('node:module').createRequire(path), exporter, path];
  script.call(globalThis, ...values, require('node:path').dirname(path));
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
      const found = finder.resolve(sourceBehind(name, path) ?? name);
      return found === name ? all : word + JSON.stringify(pathToFileURL(found).href);
    } catch {
      return all;
    }
  });
  return import(`data:text/javascript,${encodeURIComponent(`${text}\n//# sourceURL=${path}`)}`);
}

/**
 * What gives a line of the file for a line of the JavaScript that it was compiled to.
 * @param {string} source
 * @returns {(line: number) => number}
 */
function lineFinder(source) {
  const encoded = source.match(/sourceMappingURL=data:.*;base64,(.*)/)?.[1];
  if (!encoded) return (line) => line;
  const { SourceMap } = require('node:module');
  const map = new SourceMap(JSON.parse(Buffer.from(encoded, 'base64').toString()));
  return (line) => 1 + (/** @type {any} */ (map.findEntry(line - 1, 0)).originalLine ?? line - 1);
}

/**
 * @param {string} path
 * @param {string[]} skipped
 * @param {(facts: object | null) => void} [announce] Is told of each statement before it runs.
 */
async function loadDefinitions(path, skipped, announce) {
  const source = javaScriptOf(path).replace(/^#!.*/, '');
  /** @type {any} */
  const world = globalThis;
  /** @type {(name: string) => any} */
  let lookUp = () => undefined;
  world[REVEAL] = (/** @type {typeof lookUp} */ inScope) => (lookUp = inScope);
  const lineOf = lineFinder(source);
  world[ANNOUNCE] = (/** @type {any} */ at) => announce?.(at && { ...at, line: lineOf(at.line) });
  for (const name of ['window', 'self']) world[name] ??= world;
  for (const name of ['document', 'alert', 'prompt', 'addEventListener']) world[name] ??= inert;
  const globalsBefore = new Set(Object.keys(world));

  // On the first line, so that the others keep their numbers.
  const isStrict = /^(\s|\/\/.*|\/\*[^]*?\*\/)*['"]use strict['"]/.test(source);
  const head = `${isStrict ? '"use strict";' : ''}${REVEAL}((__name) => eval(__name));`;
  const opened = head + edited(source, skipped, announce ? ANNOUNCE : '');
  const exporter = { exports: {} };
  if (/^\s*(import\s*[\w{*'"]|export\s)|\bawait\b/m.test(source) && !compiles(source)) {
    exporter.exports = (await runModule(opened, path)).default;
  } else runScript(opened, path, exporter);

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

module.exports = { loadDefinitions };
