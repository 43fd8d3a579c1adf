// Loads a port from a file or a package.
'use strict';

/**
 * The file that a script in the current folder would `require` by this name, if any.
 * @param {string} name
 */
async function findModule(name) {
  const { statSync } = await import('node:fs');
  const { createRequire } = await import('node:module');
  const { resolve } = await import('node:path');
  const finder = createRequire(resolve('adapter.js'));
  const isFile = statSync(name, { throwIfNoEntry: false })?.isFile();
  for (const candidate of isFile ? [resolve(name)] : [name, resolve(name)]) {
    try {
      return finder.resolve(candidate);
    } catch {
      continue;
    }
  }
  return undefined;
}

/** @param {string} name */
async function loadModule(name) {
  const { pathToFileURL } = await import('node:url');
  const path = await findModule(name);
  return import(path ? pathToFileURL(path).href : name); // Only `import` can see some packages.
}

module.exports = { findModule, loadModule };
