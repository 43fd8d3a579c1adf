// Loads TypeScript, through the project's own compiler or else Node's.
'use strict';

/** @param {string} path */
const isTypeScript = (path) => /\.[cm]?tsx?$/.test(path);

/** @param {string} source */
const awaitsAtTop = (source) =>
  /^(?!.*\basync\b)(\S.*)?\bawait\b/m.test(source.replace(/\/[/*].*/g, ''));

/**
 * A package that the port's project, or the current folder, has installed.
 * @param {string} path
 * @param {string[]} names Each is a dependency of the one before.
 */
function projectPackage(path, ...names) {
  const { createRequire } = require('node:module');
  for (const start of [path, require('node:path').resolve('adapter.js')]) {
    try {
      return require(names.reduce((from, name) => createRequire(from).resolve(name), start));
    } catch {
      continue;
    }
  }
  return undefined;
}

/**
 * What turns a file into JavaScript with a source map, if the project has anything that does. That
 * is CommonJS, which loads most simply, unless the file awaits at its top level.
 * @param {string} path
 * @returns {((source: string, file: string) => string) | undefined}
 */
function projectCompiler(path) {
  const esbuild = projectPackage(path, 'esbuild') ?? projectPackage(path, 'tsx', 'esbuild');
  if (esbuild) {
    return (source, sourcefile) => {
      const loader = sourcefile.endsWith('x') ? 'tsx' : 'ts';
      const isCommon = /^\s*(import|export)\b/m.test(source) && !awaitsAtTop(source);
      const format = isCommon ? 'cjs' : undefined;
      const options = { loader, format, sourcefile, sourcemap: 'inline', target: 'es2022' };
      return esbuild.transformSync(source, options).code;
    };
  }
  const typescript = projectPackage(path, 'typescript');
  if (!typescript?.transpileModule) return undefined;
  return (source, file) => {
    const { outputText, diagnostics } = typescript.transpileModule(source, {
      fileName: file.replace(/\.[cm]ts$/, '.ts'),
      reportDiagnostics: true,
      compilerOptions: {
        module: awaitsAtTop(source) ? 'esnext' : 'commonjs',
        target: 'es2020',
        esModuleInterop: true,
        inlineSourceMap: true,
      },
    });
    const error = diagnostics.find((/** @type {any} */ one) => one.file);
    if (!error) return outputText.replaceAll('import.meta', '({})');
    const line = error.file.getLineAndCharacterOfPosition(error.start).line + 1;
    throw `${file}:${line}: ${typescript.flattenDiagnosticMessageText(error.messageText, ' ')}`;
  };
}

/**
 * Teaches `require` to load TypeScript, by the names that its imports use: './x' and './x.js'.
 * @param {(source: string, file: string) => string} compile
 */
function requireThrough(compile) {
  /** @type {any} */
  const Module = require('node:module');
  process.setSourceMapsEnabled(true);
  for (const suffix of ['.ts', '.tsx', '.cts', '.mts']) {
    Module._extensions[suffix] = (/** @type {any} */ loading, /** @type {string} */ file) =>
      loading._compile(compile(require('node:fs').readFileSync(file, 'utf8'), file), file);
  }
  const resolve = Module._resolveFilename;
  Module._resolveFilename = (/** @type {string} */ name, /** @type {any[]} */ ...rest) => {
    try {
      return resolve.call(Module, name, ...rest);
    } catch (error) {
      if (!/^\..*\.[cm]?js$/.test(name)) throw error;
      return resolve.call(Module, name.replace(/js$/, 'ts'), ...rest);
    }
  };
}

/** @param {string} path */
const noCompiler = (path) =>
  `Node ${process.versions.node} cannot run TypeScript by itself. Use Node 22.18 or later, or ` +
  `run \`npm install --save-dev typescript\` (or tsx, or esbuild) in the project of ${path}`;

/**
 * The file's text, as JavaScript.
 * @param {string} path
 * @returns {string}
 */
function javaScriptOf(path) {
  const source = require('node:fs')
    .readFileSync(path, 'utf8')
    .replace(/^\uFEFF/, '');
  if (!isTypeScript(path)) return source;
  const compile = projectCompiler(path);
  if (compile) {
    requireThrough(compile);
    return compile(source, path);
  }
  const strip = /** @type {any} */ (require('node:module')).stripTypeScriptTypes;
  if (!strip) throw noCompiler(path);
  try {
    return strip(source);
  } catch {
    return strip(source, { mode: 'transform' }); // For an enum, say. It does not keep the lines.
  }
}

/** @param {string} path */
async function loadTypeScript(path) {
  const compile = projectCompiler(path);
  if (compile && !(/** @type {any} */ (process.features).typescript)) requireThrough(compile);
  else {
    try {
      // A loader of the user's, in NODE_OPTIONS, may also do it.
      return await import(require('node:url').pathToFileURL(path).href);
    } catch (error) {
      const code = /** @type {any} */ (error)?.code;
      if (!compile) throw code === 'ERR_UNKNOWN_FILE_EXTENSION' ? noCompiler(path) : error;
      requireThrough(compile);
    }
  }
  const exported = require(path);
  return exported.__esModule ? exported : { default: exported };
}

module.exports = { isTypeScript, javaScriptOf, loadTypeScript };
