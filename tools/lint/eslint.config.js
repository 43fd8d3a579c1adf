'use strict';

const { configs } = require('@eslint/js');

const nodeGlobals = ['Buffer', '__dirname', 'console', 'process'];

module.exports = [
  { ignores: ['**/node_modules/', 'build*/'] },
  configs.recommended,
  {
    languageOptions: {
      sourceType: 'commonjs',
      globals: Object.fromEntries(nodeGlobals.map((name) => [name, 'readonly'])),
    },
    rules: {
      eqeqeq: 'error',
      'max-len': ['error', 100],
      'prefer-const': ['error', { destructuring: 'all' }],
    },
  },
];
