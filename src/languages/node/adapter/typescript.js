// Loads TypeScript, through the project's own compiler or else Node's.
'use strict';

const { erasable } = require('./erasable'); // part: erasable.js
const { compiles } = require('./statements'); // part: statements.js

/** @param {string} path */
const isTypeScript = (path) => /\.[cm]?tsx?$/.test(path);

/** @param {string} source */
const awaitsAtTop = (source) =>
  /^(?!.*\basync\b)(\S.*)?\bawait\b/m.test(source.replace(/\/[/*].*/g, ''));

/**
 * A file of a package that the port's project, or the current folder, has installed.
 * @param {string} path
 * @param {string[]} names Each is a dependency of the one before.
 */
function projectFile(path, ...names) {
  const { createRequire } = require('node:module');
  for (const start of [path, require('node:path').resolve('adapter.js')]) {
    try {
      return names.reduce((from, name) => createRequire(from).resolve(name), start);
    } catch {
      continue;
    }
  }
  return undefined;
}

/** @type {(path: string, ...names: string[]) => any} */
const projectPackage = (path, ...names) => {
  const file = projectFile(path, ...names);
  return file && require(file);
};

/**
 * TypeScript 7 is a command, and no library.
 * @param {string} path
 * @returns {(source: string, file: string) => string}
 */
const commandCompiler = (path) => (source, file) => {
  const files = require('node:fs');
  const { basename, dirname, join } = require('node:path');
  const tsc = join(dirname(String(projectFile(path, 'typescript/package.json'))), 'bin', 'tsc');
  const cwd = files.mkdtempSync(join(require('node:os').tmpdir(), 'timsort-'));
  const name = basename(file).replace(/\.[cm]ts$/, '.ts');
  try {
    files.writeFileSync(join(cwd, name), source);
    const options = `--noCheck --noResolve --inlineSourceMap --target es2020 --module`.split(' ');
    options.push(awaitsAtTop(source) ? 'esnext' : 'commonjs', `./${name}`);
    const ended = require('node:child_process').spawnSync(process.execPath, [tsc, ...options], { cwd });
    if (ended.status !== 0) throw `${ended.stdout}${ended.stderr}`.replace(/\((\d+),\d+\)/g, ':$1');
    return files.readFileSync(join(cwd, name.replace(/\.tsx?$/, '.js')), 'utf8');
  } finally {
    files.rmSync(cwd, { recursive: true });
  }
};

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
  if (!typescript?.transpileModule) return typescript && commandCompiler(path);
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
 * The TypeScript file that a TypeScript file means by './x' or './x.js'. An x.js beside it is only
 * an old build.
 * @param {string} name
 * @param {string} importer
 */
function sourceBehind(name, importer) {
  if (!name.startsWith('.') || !isTypeScript(importer)) return undefined;
  const path = require('node:path').resolve(importer, '..', name);
  return [path.replace(/js(x?)$/, 'ts$1'), `${path}.ts`, `${path}.tsx`, `${path}/index.ts`].find(
    (file) => isTypeScript(file) && require('node:fs').existsSync(file),
  );
}

/** @param {string} file */
const textOf = (file) =>
  require('node:fs')
    .readFileSync(file, 'utf8')
    .replace(/^\uFEFF/, '');

/**
 * Node's own way, which cannot do all that a compiler can.
 * @param {string} source
 * @param {string} file
 * @returns {string}
 */
function stripped(source, file) {
  const strip = /** @type {any} */ (require('node:module')).stripTypeScriptTypes;
  const advice = `run \`npm install --save-dev typescript\` (or tsx, or esbuild) in its project`;
  if (!strip) throw `Node ${process.versions.node} cannot run ${file} by itself; ${advice}`;
  const ways = [
    () => strip(source),
    () => strip(source, { mode: 'transform', sourceMap: true }), // Before Node 26.
    () => strip(erasable(source)),
  ];
  /** @type {any} */
  let failure;
  for (const way of ways) {
    try {
      return way();
    } catch (error) {
      failure = error;
    }
  }
  const line = String(failure.stack).match(/^.*?(:\d+)\n/)?.[1] ?? '';
  throw `${file}${line}: ${failure}\nIf it is valid TypeScript, ${advice}`;
}

/**
 * Teaches `require`, and `import` where Node allows it, to load TypeScript.
 * @param {(source: string, file: string) => string} compile
 */
function loadThrough(compile) {
  /** @type {any} */
  const Module = require('node:module');
  const { fileURLToPath, pathToFileURL } = require('node:url');
  process.setSourceMapsEnabled(true);
  for (const suffix of ['.ts', '.tsx', '.cts', '.mts']) {
    Module._extensions[suffix] = (/** @type {any} */ loading, /** @type {string} */ file) =>
      loading._compile(compile(textOf(file), file), file);
  }
  const resolve = Module._resolveFilename;
  /** @type {(name: string, parent: any, ...rest: any[]) => string} */
  Module._resolveFilename = (name, parent, ...rest) =>
    sourceBehind(name, parent?.filename ?? '') ?? resolve.call(Module, name, parent, ...rest);
  /** @type {(url?: string) => string} */
  const pathOf = (url) => (url?.startsWith('file:') ? fileURLToPath(url) : '');
  /** @typedef {(name: string, context: any, next: Function) => any} Hook */
  /** @type {Record<string, Hook>} */
  const hooks = {
    resolve(name, context, next) {
      const file = sourceBehind(name, pathOf(context.parentURL));
      return file ? { url: pathToFileURL(file).href, shortCircuit: true } : next(name, context);
    },
    load(url, context, next) {
      if (!isTypeScript(pathOf(url))) return next(url, context);
      const source = compile(textOf(pathOf(url)), pathOf(url));
      return { source, format: compiles(source) ? 'commonjs' : 'module', shortCircuit: true };
    },
  };
  if (compile === stripped) Module.registerHooks?.(hooks);
}

/**
 * The file's text, as JavaScript.
 * @param {string} path
 */
function javaScriptOf(path) {
  if (!isTypeScript(path)) return textOf(path);
  const compile = projectCompiler(path) ?? stripped;
  loadThrough(compile);
  return compile(textOf(path), path);
}

/** @param {string} path */
async function loadTypeScript(path) {
  const compile = projectCompiler(path);
  // A loader of the user's, in NODE_OPTIONS, may do it.
  const isUsers = /--(import|loader|experimental-loader)\b/.test(process.env.NODE_OPTIONS ?? '');
  if (!isUsers && !compile) stripped(textOf(path), path); // It says why, if Node cannot.
  if (!isUsers) loadThrough(compile ?? stripped);
  if (isUsers || !compile) return import(require('node:url').pathToFileURL(path).href);
  const exported = require(path);
  return exported.__esModule ? exported : { default: exported };
}

module.exports = { isTypeScript, javaScriptOf, loadTypeScript, sourceBehind };
