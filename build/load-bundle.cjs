// Runs a bundle's scripts with V8's code cache, which Node 20 has for scripts only. This is CommonJS so that a
// thread need not start Node's loader of ES modules.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const loaded = new Map();
const unsaved = [];

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Keeps the functions that were compiled so far. Without a writable folder, a start is only slower. */
function saveCodeCaches() {
  for (const { script, file, isStale } of unsaved) {
    const draft = `${file}.${Math.random()}`;
    attempt(() => {
      fs.accessSync(path.dirname(file), fs.constants.W_OK);
      const cache = script.createCachedData();
      // Another thread may have done more.
      if (!isStale && cache.length <= fs.statSync(file, { throwIfNoEntry: false })?.size) return;
      fs.writeFileSync(draft, cache);
      fs.renameSync(draft, file);
    });
    attempt(() => fs.unlinkSync(draft));
  }
}

function requireFrom(folder) {
  return (name) => {
    if (name.startsWith('script:')) return loadScript(folder, name.slice('script:'.length));
    // A script cannot import, so esbuild has turned import(url) into a require whose answer is awaited.
    if (/^(data|file):/.test(name)) return { then: (resolve, reject) => import(name).then(resolve, reject) };
    return require(name);
  };
}

function loadScript(folder, name, use = 'any') {
  const filename = path.join(folder, `${name}.cjs`);
  if (!loaded.has(filename)) {
    const file = path.join(folder, `${name}.${use}.${process.version}-${process.arch}.cache`);
    const cachedData = attempt(() => fs.readFileSync(file));
    const script = new Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData });
    if (script.cachedDataRejected !== false)
      unsaved.push({ script, file, isStale: script.cachedDataRejected });
    const module = { exports: {} };
    script.runInThisContext()(
      module,
      module.exports,
      requireFrom(folder),
      folder,
      pathToFileURL(filename).href,
    );
    loaded.set(filename, module.exports);
  }
  return loaded.get(filename);
}

/** An entry's exports. Each `use` has a cache of its own, which holds only the functions that it calls. */
const loadEntryFrom = (folder, entry, use = entry) => loadScript(folder, 'product', use)[entry]();

const tasksDone = new Set();

/** Threads and processes are ended without notice, so they save after each new kind of task. */
function afterTask(name) {
  if (tasksDone.size < tasksDone.add(name).size) saveCodeCaches();
}

/** The handler of a thread's tasks. */
function loadThreadFrom(folder) {
  const handle = loadEntryFrom(folder, 'thread').default;
  return (task) => handle(task).finally(() => afterTask(task.name));
}

// V8 refuses a cache that was made under other flags.
const startProcessFrom = (folder) =>
  loadEntryFrom(folder, 'process', `process${process.execArgv.join('').replace(/\D/g, '')}`).serve(afterTask);

module.exports = { loadEntryFrom, loadThreadFrom, saveCodeCaches, startProcessFrom };
