// Lists a module's functions and methods, in the form of src/finder/survey.hpp.
'use strict';

const { listAt } = require('./statements'); // part: statements.js

const IDENTIFIER = /^[\p{L}_$][\p{L}\d_$]*$/u;
const ANY_ARGUMENTS = [{ name: '' }, { name: '', need: 'supposed' }];
const ARRAY_METHODS = new Set(Object.getOwnPropertyNames(Array.prototype));

/** @param {Function} code */
const sourceOf = (code) =>
  Function.prototype.toString.call(code).replace(/\/\*[^]*?\*\/|(?<![:'"\\])\/\/.*/g, '');

/** @param {any} thing */
const isClass = (thing) => typeof thing === 'function' && /^class\b/.test(sourceOf(thing));

/**
 * The items of the list that `text` starts in.
 * @param {string} text
 */
const listAtStartOf = (text) =>
  listAt(text, 0)
    .pieces.map((piece) => piece.trim())
    .filter(Boolean);

/**
 * @param {string} piece One item of a list of parameters.
 * @param {string} source Of the whole function.
 */
function parameterOf(piece, source) {
  const [, name, value] = /** @type {string[]} */ (piece.match(/^([\w$]*)[^=]*(?:=\s*([^]*))?/));
  const it = `(?<![\\w$.])${name.replaceAll('$', '\\$')}(?![\\w$])`;
  const has = (/** @type {string} */ pattern) => name !== '' && new RegExp(pattern).test(source);
  const alone = `(?<![<>+*/%-]=?\\s*|==\\s*)${it}`; // It is no operand, as in `i < hi && ...`.
  const isTested =
    has(`(!|typeof\\s)\\s*${it}(?!\\s*[([.])|if\\s*\\(\\s*${it}\\s*\\)`) ||
    has(`${alone}\\s*(\\|\\||&&|\\?|[!=]==?\\s*(undefined|null|void))`) ||
    !has(`${it}[^]*${it}`);
  const types = { boolean: /^(true|false)$/, integer: /^-?\d+$/, other: /^['"`{]/ };
  const type = Object.entries(types).find(([, pattern]) => pattern.test(value ?? ''))?.[0];
  const isField = /key|by/i.test(name) && has(`\\[${it}]`); // As in item[key].
  return {
    name,
    need: value ? 'optional' : isTested ? 'tested' : 'required',
    type: type ?? (isField || piece.startsWith('{') ? 'other' : 'unknown'),
  };
}

/**
 * @param {Function} code
 * @returns {object[]}
 */
function parametersOf(code) {
  let source = sourceOf(code);
  if (isClass(code)) {
    const at = source.search(/\bconstructor\s*\(/);
    const parent = Object.getPrototypeOf(code);
    if (at < 0) return parent.prototype ? parametersOf(parent) : [];
    source = source.slice(at);
  }
  const lone = source.match(/^(?:async\s+)?([\w$]+)\s*=>/);
  const pieces = lone ? [lone[1]] : listAtStartOf(source.slice(source.indexOf('(') + 1));
  const named = pieces.filter((piece) => !piece.startsWith('...'));
  const takesMore = named.length < pieces.length || /\barguments\b|\[native code]/.test(source);
  return [
    ...named.map((piece) => parameterOf(piece, source)),
    ...(takesMore ? ANY_ARGUMENTS.slice(Math.min(named.length, 1)) : []),
  ];
}

/**
 * The names that it reads from outside itself, and the methods that it calls on `this` or a class.
 * @param {Function} code
 */
function namesUsedBy(code) {
  const source = sourceOf(code).replace(/(['"]).*?\1/g, '');
  const declared = /\b(?:const|let|var)\b[^=;]*|,\s*[\w$]+\s*=|\([^()]*\)\s*(?:=>|{)|[\w$]+\s*=>/g;
  const own = source.replace(/\b(if|while|switch)\s*\(/g, '').match(declared) ?? [];
  const locals = new Set(own.join(' ').match(/[\w$]+/g));
  const names = source.match(/(?<![\w$.])[\w$]+|(?<=\b(this|[A-Z]\w*)\.)[\w$]+(?=\()/g);
  return [...new Set(names)].filter((name) => !locals.has(name));
}

/**
 * Its own functions, and those that it has from classes of the port's.
 * @param {any} object
 * @returns {[string, any][]}
 */
function membersOf(object) {
  const builtIn = [null, Object.prototype, Function.prototype, Array.prototype, Array];
  if (builtIn.includes(object)) return [];
  const special = ['constructor', 'prototype', 'arguments', 'caller'];
  /** @type {[string, any][]} */
  const members = [];
  for (const name of Object.getOwnPropertyNames(object)) {
    try {
      if (IDENTIFIER.test(name) && !special.includes(name)) members.push([name, object[name]]);
    } catch {
      continue; // A getter may need an instance.
    }
  }
  const inherited = membersOf(Object.getPrototypeOf(object));
  return [...members, ...inherited.filter(([name]) => !Object.hasOwn(object, name))];
}

/** @type {(name: string, code: Function, more: object) => object} */
const factsOf = (name, code, more) => ({
  name,
  is_private: /(^|\.)_/.test(name),
  uses: isClass(code) ? [] : namesUsedBy(code),
  ...more,
});

/**
 * @param {string} name As the user would name it.
 * @param {string} path As a call does.
 * @param {any} thing
 * @param {Set<any>} seen A second name for a function does not make it a second sort.
 * @param {number} depth How many more levels of members to look at.
 * @returns {Generator<object>}
 */
function* factsIn(name, path, thing, seen, depth, isDefault = false) {
  if (Object(thing) !== thing || Array.isArray(thing) || seen.has(thing)) return;
  seen.add(thing);
  if (typeof thing === 'function') {
    const methods = membersOf(thing.prototype ?? null).filter(([, f]) => typeof f === 'function');
    const maker = { maker: `new ${path}`, maker_parameters: parametersOf(thing) };
    // An old constructor function may give its object the methods itself.
    const assigned = [
      ...sourceOf(thing).matchAll(/\bthis\.(\w+)\s*=\s*(?:function\b[^(]*\(|\((?=[^()]*\)\s*=>))/g),
    ];
    const isMaker =
      isClass(thing) ||
      assigned.length > 0 ||
      (methods.length > 0 && /\bthis\b/.test(sourceOf(thing) + methods.join()));
    if (isMaker) yield factsOf(name, thing, maker);
    else {
      const parameters = parametersOf(thing);
      yield factsOf(name, thing, { callee: path, parameters, is_default: isDefault });
    }
    for (const [callee, code] of methods) {
      const parameters = parametersOf(code);
      yield factsOf(`${name}.${callee}`, code, { ...maker, callee, parameters });
    }
    for (const found of assigned) {
      const list = listAtStartOf(found.input.slice(found.index + found[0].length));
      const parameters = list.map((piece) => parameterOf(piece, found.input));
      yield { name: `${name}.${found[1]}`, ...maker, callee: found[1], parameters };
    }
  }
  for (const [member, value] of depth > 0 ? membersOf(thing) : []) {
    yield* factsIn(`${name}.${member}`, `${path}.${member}`, value, seen, depth - 1);
  }
}

/**
 * Those of what `name` names.
 * @param {any} loaded
 * @param {string} name
 * @param {Set<any>} seen
 */
function factsOfNamed(loaded, name, seen) {
  const parts = name.split('.');
  const roots = { port: loaded, 'port.default': loaded.default };
  for (const [rootPath, root] of Object.entries(roots)) {
    const thing = parts.reduce((object, part) => object?.[part], root);
    if (typeof thing !== 'function' && root?.name !== name) continue;
    const reserved = /^(default|a|n|lo|hi|cmp|less|key|new|delete|do|in|this|function)$/;
    const isPlain = parts.every((part) => IDENTIFIER.test(part)) && !reserved.test(parts[0]);
    const members = parts.map((part) =>
      IDENTIFIER.test(part) ? `.${part}` : `[${JSON.stringify(part)}]`,
    );
    const path = isPlain ? name : rootPath + members.join('');
    if (!parts.includes('prototype')) return [...factsIn(name, path, thing ?? root, seen, 1)];
  }
  return [];
}

/**
 * @param {any} loaded
 * @param {string} name
 * @param {boolean} isOpened
 */
function* survey(loaded, name, isOpened) {
  const seen = new Set();
  const named = name ? factsOfNamed(loaded, name, seen) : [];
  yield* named;
  if (named.length > 0 && !isOpened) return; // A package may export very many things.
  const main = loaded.default?.default ?? loaded.default;
  for (const [member, thing] of [...membersOf(loaded), ...membersOf(loaded.default ?? null)]) {
    if (member !== 'default') yield* factsIn(member, member, thing, seen, 1, thing === main);
  }
  if (typeof main === 'function') {
    const path = main === loaded.default ? 'port.default' : 'port.default.default';
    const hasName =
      main === loaded.default && IDENTIFIER.test(main.name) && main.name !== 'default';
    yield* factsIn(main.name || 'default', hasName ? main.name : path, main, seen, 1, true);
  } else if (main !== loaded.default) {
    yield* factsIn('default', 'port.default.default', main, seen, 1);
  }
  for (const method of Object.getOwnPropertyNames(Array.prototype)) {
    const code = /** @type {any} */ (Array.prototype)[method];
    if (ARRAY_METHODS.has(method) || typeof code !== 'function') continue;
    const parameters = parametersOf(code);
    yield factsOf(`Array.prototype.${method}`, code, { callee: `a.${method}`, parameters });
  }
}

module.exports = { survey };
