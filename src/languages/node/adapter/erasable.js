// Spells out TypeScript's enums and parameter properties, which Node 26 cannot run. The rest of
// the language is then only types, which it can strip. Every line stays where it was.
'use strict';

const { listAt } = require('./statements'); // part: statements.js

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const MODIFIERS = /^((?:\s|\/\/.*|\/\*[^]*?\*\/)*)(?:(?:public|private|protected|readonly)\s+)+(\w+)/;

/**
 * @param {string} source
 * @param {RegExpMatchArray} head Up to its opening brace.
 */
function withoutEnum(source, head) {
  const start = Number(head.index);
  const { pieces, end } = listAt(source, start + head[0].length);
  const members = pieces.map((piece) => {
    const [, name, value] = piece.replace(COMMENT, '').match(/^\s*(\w+)\s*(?:=([^]*))?$/) ?? [];
    const lines = piece.replace(/[^\n]/g, '');
    const given = value?.replaceAll('\n', ' ') ?? '__last + 1';
    return name ? `const ${name} = __add('${name}', ${given});${lines}` : lines;
  });
  const add = `(name, value) => { if (typeof value === 'number') ${head[1]}[value] = name;`;
  const opening = `const ${head[1]} = {}; { let __last = -1; const __add = ${add}`;
  const body = `return (__last = ${head[1]}[name] = value); }; ${members.join('')}}`;
  return `${source.slice(0, start)}${opening} ${body}${source.slice(end)}`;
}

/**
 * @param {string} source
 * @param {RegExpMatchArray} head Up to the opening of its parameters.
 */
function withoutProperties(source, head) {
  const start = Number(head.index) + head[0].length;
  const { pieces, end } = listAt(source, start);
  const names = pieces.flatMap((piece) => piece.match(MODIFIERS)?.[2] ?? []);
  if (names.length === 0) return source;
  const body = source.indexOf('{', end) + 1;
  const parent = source.slice(body, listAt(source, body).end).match(/\bsuper\s*\(/);
  const at = parent ? listAt(source, body + Number(parent.index) + parent[0].length).end : body;
  const list = pieces.map((piece) => piece.replace(MODIFIERS, '$1$2')).join();
  const assignments = names.map((name) => `;this.${name} = ${name};`).join('');
  return `${source.slice(0, start)}${list})${source.slice(end, at)}${assignments}${source.slice(at)}`;
}

/** @param {string} source */
function erasable(source) {
  /** @param {RegExp} pattern */
  const lastFirst = (pattern) => [...source.matchAll(pattern)].reverse();
  source = lastFirst(/(?<=^\s*(?:export +)?)(?:const +)?enum +(\w+) *{/gm).reduce(withoutEnum, source);
  return lastFirst(/\bconstructor\s*\(/g).reduce(withoutProperties, source);
}

module.exports = { erasable };
