// Lists a module's functions and methods, in the form that src/languages/callable.hpp reads.
'use strict';

const IDENTIFIER = /^[\p{L}_$][\p{L}\d_$]*$/u;
const UNKNOWN_PARAMETERS = [':', '::?', '::?', '::?'];
const ARRAY_METHODS = new Set(Object.getOwnPropertyNames(Array.prototype));

/** @param {Function} code */
const sourceOf = (code) =>
  Function.prototype.toString.call(code).replace(/\/\*[^]*?\*\/|(?<![:'"\\])\/\/.*/g, '');

/** @param {any} thing */
const isClass = (thing) => typeof thing === 'function' && /^class\b/.test(sourceOf(thing));

/**
 * The pieces between the commas of the list that `text` starts in.
 * @param {string} text
 */
function listAtStartOf(text) {
  const pieces = [''];
  let depth = 0;
  for (const letter of text) {
    depth += Number('([{'.includes(letter)) - Number(')]}'.includes(letter));
    if (depth < 0) break;
    if (letter === ',' && depth === 0) pieces.push('');
    else pieces[pieces.length - 1] += letter;
  }
  return pieces.map((piece) => piece.trim()).filter(Boolean);
}

/**
 * @param {Function} code
 * @returns {string}
 */
function parametersOf(code) {
  let source = sourceOf(code);
  if (isClass(code)) {
    const at = source.search(/\bconstructor\s*\(/);
    const parent = Object.getPrototypeOf(code);
    if (at < 0) return parent.prototype ? parametersOf(parent) : '';
    source = source.slice(at);
  }
  const lone = source.match(/^(?:async\s+)?([\w$]+)\s*=>/);
  const pieces = lone ? [lone[1]] : listAtStartOf(source.slice(source.indexOf('(') + 1));
  const fields = pieces
    .filter((piece) => !piece.startsWith('...'))
    .map((piece) => `${piece.match(/^[\w$]*/)}::${piece.includes('=') ? '?' : ''}`);
  const takesMore = fields.length < pieces.length || /\barguments\b|\[native code]/.test(source);
  return [
    ...fields,
    ...(takesMore ? UNKNOWN_PARAMETERS.slice(Math.min(fields.length, 1)) : []),
  ].join();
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

/** @type {(name: string, fields: string[], isDefault?: boolean) => string} */
const surveyLine = (name, fields, isDefault) =>
  [name, ...fields, `${/(^|\.)_/.test(name) ? 'private' : ''} ${isDefault ? 'default' : ''}`].join(
    '\t',
  );

/**
 * @param {string} name As the user would name it.
 * @param {string} path As a call does.
 * @param {any} thing
 * @param {Set<any>} seen A second name for a function does not make it a second sort.
 * @param {number} depth How many more levels of members to look at.
 * @returns {Generator<string>}
 */
function* linesOf(name, path, thing, seen, depth, isDefault = false) {
  if (Object(thing) !== thing || Array.isArray(thing) || seen.has(thing)) return;
  seen.add(thing);
  if (typeof thing === 'function') {
    const methods = membersOf(thing.prototype ?? null).filter(([, f]) => typeof f === 'function');
    const maker = [`new ${path}`, parametersOf(thing)];
    // An old constructor function may give its object the methods itself.
    const assigned = [
      ...sourceOf(thing).matchAll(/\bthis\.(\w+)\s*=\s*(?:function\b[^(]*\(|\((?=[^()]*\)\s*=>))/g),
    ];
    const isMaker =
      isClass(thing) ||
      assigned.length > 0 ||
      (methods.length > 0 && /\bthis\b/.test(sourceOf(thing) + methods.join()));
    if (isMaker) yield surveyLine(name, [...maker, '', '']);
    else yield surveyLine(name, ['', '', path, parametersOf(thing)], isDefault);
    for (const [method, code] of methods) {
      yield surveyLine(`${name}.${method}`, [...maker, method, parametersOf(code)]);
    }
    for (const found of assigned) {
      const list = listAtStartOf(found.input.slice(found.index + found[0].length));
      const parameters = list.map((piece) => `${piece.match(/^[\w$]*/)}::`).join();
      yield surveyLine(`${name}.${found[1]}`, [...maker, found[1], parameters]);
    }
  }
  for (const [member, value] of depth > 0 ? membersOf(thing) : []) {
    yield* linesOf(`${name}.${member}`, `${path}.${member}`, value, seen, depth - 1);
  }
}

/**
 * The lines of what `name` names, as release 0.1.0 looked it up.
 * @param {any} loaded
 * @param {string} name
 */
function linesOfNamed(loaded, name) {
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
    if (!parts.includes('prototype')) return [...linesOf(name, path, thing ?? root, new Set(), 1)];
  }
  return [];
}

/**
 * @param {any} loaded
 * @param {string} name
 */
function* survey(loaded, name) {
  const named = name ? linesOfNamed(loaded, name) : [];
  yield* named;
  if (named.length > 0) return;
  const seen = new Set();
  const main = loaded.default?.default ?? loaded.default;
  for (const [member, thing] of [...membersOf(loaded), ...membersOf(loaded.default ?? null)]) {
    if (member !== 'default') yield* linesOf(member, member, thing, seen, 1, thing === main);
  }
  if (typeof main === 'function') {
    const path = main === loaded.default ? 'port.default' : 'port.default.default';
    const hasName =
      main === loaded.default && IDENTIFIER.test(main.name) && main.name !== 'default';
    yield* linesOf(main.name || 'default', hasName ? main.name : path, main, seen, 1, true);
  } else if (main !== loaded.default) {
    yield* linesOf('default', 'port.default.default', main, seen, 1);
  }
  for (const method of Object.getOwnPropertyNames(Array.prototype)) {
    const code = /** @type {any} */ (Array.prototype)[method];
    if (ARRAY_METHODS.has(method) || typeof code !== 'function') continue;
    yield surveyLine(`Array.prototype.${method}`, ['', '', `a.${method}`, parametersOf(code)]);
  }
}

module.exports = { survey };
