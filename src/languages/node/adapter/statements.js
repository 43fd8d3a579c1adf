// Splits a file into its top-level statements. V8 says where one ends: there, it compiles.
'use strict';

const BLANKS = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const MODULE_LINK = /^(import\b(?!\s*[(.])|export\s*[{*])/;
const DEFINITION = /^(export\s+(default\s+)?)?(async\s+)?(function|class)\b/;

/**
 * @param {string} source
 * @param {number} at
 */
function pastBlanks(source, at) {
  BLANKS.lastIndex = at;
  BLANKS.test(source);
  return BLANKS.lastIndex;
}

/**
 * The pieces between the commas of the list that starts at `start`, and where its bracket closes.
 * @param {string} source
 * @param {number} start
 */
function listAt(source, start) {
  const tokens = /\/\/.*|\/\*[^]*?\*\/|(['"`])(?:\\.|(?!\1)[^])*\1|[^]/y;
  const pieces = [''];
  tokens.lastIndex = start;
  for (let depth = 0, found; (found = tokens.exec(source));) {
    depth += Number(/^[([{]$/.test(found[0])) - Number(/^[)\]}]$/.test(found[0]));
    if (depth < 0) return { pieces, end: tokens.lastIndex };
    if (found[0] === ',' && depth === 0) pieces.push('');
    else pieces[pieces.length - 1] += found[0];
  }
  return { pieces, end: source.length };
}

/** @param {string} source */
function compiles(source) {
  try {
    require('node:vm').compileFunction(source);
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {string} text
 * @param {string} next What follows it, from the next token on.
 */
function isStatement(text, next) {
  if (/^(else|catch|finally)\b/.test(next)) return false;
  if (!text.endsWith(';') && /^([.,?:([`+\-*/%&|^=<>]|from\b)/.test(next)) return false;
  if (MODULE_LINK.test(text)) return /['"]/.test(text) || /^export[^]*}/.test(text);
  const plain = text.replace(/^export\s+(default\b)?/, (_, isDefault) => (isDefault ? '_ =' : ''));
  return compiles(`async () => {${plain.replaceAll('import.meta', '_')}\n}`);
}

/**
 * @param {string} source
 * @param {number} start
 */
function endOfStatement(source, start) {
  /** @param {number} at */
  const indentAt = (at) => source.slice(source.lastIndexOf('\n', at) + 1, at + 1).search(/\S/);
  const firstLineEnd = `${source}\n`.indexOf('\n', start);
  const ends = /[;}\n]/g;
  ends.lastIndex = start;
  while (ends.test(source)) {
    const end = ends.lastIndex;
    const next = pastBlanks(source, end);
    // To try only these places keeps a long function from being compiled at each of its lines.
    const isLikely = end <= firstLineEnd || indentAt(next) <= indentAt(start);
    if (isLikely && isStatement(source.slice(start, end).trimEnd(), source.slice(next, next + 9))) {
      return end;
    }
  }
  return source.length;
}

/**
 * The source without the skipped statements, with every line where it was.
 * @param {string} source
 * @param {string[]} skipped Each is START-END.
 * @param {string} announce If given, this function is called before each statement.
 */
function edited(source, skipped, announce) {
  for (const [start, end] of skipped.map((id) => id.split('-').map(Number))) {
    const blank = source.slice(start + 1, end).replace(/[^\n]/g, ' ');
    source = `${source.slice(0, start)};${blank}${source.slice(end)}`;
  }
  if (!announce) return source;
  let text = '';
  for (let done = 0, end; done < source.length; done = end) {
    const start = pastBlanks(source, done);
    end = endOfStatement(source, start);
    const statement = source.slice(start, end);
    const declared = statement.match(/^(?:export\s+)?(?:const|let|var)\b([^=]*)/)?.[1];
    const line = source.slice(0, start).split('\n').length;
    const facts = { id: `${start}-${end}`, line, defines: declared?.match(/[\w$]+/g) ?? [] };
    const canBeSkipped = !MODULE_LINK.test(statement) && !DEFINITION.test(statement);
    const call = `;${announce}(${JSON.stringify(canBeSkipped ? facts : null)});`;
    text += source.slice(done, start) + call + statement;
  }
  return text;
}

module.exports = { compiles, edited, listAt };
