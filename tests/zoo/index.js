// Exports each port of the zoo by its name: timsort check --node tests/zoo/index.js:threeRun
'use strict';

const { readFileSync } = require('node:fs');
const { compileFunction } = require('node:vm');

const original = readFileSync(require.resolve('./timsort.js'), 'utf8');

function build(name, edits) {
  const source = edits.reduce((text, [before, after]) => {
    const parts = text.split(before);
    if (parts.length !== 2) throw new Error(`${name}: ${parts.length - 1} places have "${before}"`);
    return parts.join(after);
  }, original);
  const port = { exports: null };
  compileFunction(source, ['module', 'require'], { filename: `${name}.js` })(port, require);
  return port.exports;
}

for (const [name, { edits }] of Object.entries({ ...require('./faulty'), ...require('./sound') })) {
  Object.defineProperty(module.exports, name, { enumerable: true, get: () => build(name, edits) });
}
