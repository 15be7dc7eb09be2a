// The product runs from a bundle that is made on first use and kept until a source changes.
import { root } from './workspace.js';

// Importing one of Node's modules would load every part of it that is otherwise loaded on demand.
const [fs, path, { createRequire }] = ['fs', 'path', 'module'].map(process.getBuiltinModule);
const os = () => process.getBuiltinModule('os');

const SOURCES = ['build', 'packages', 'services', 'python/calfarm', 'package.json', 'pnpm-lock.yaml'];
const STALE_AFTER_MS = 30 * 24 * 3600 * 1000;
const SAVE_CACHES_AFTER_MS = 3000;
const SETTLED_AFTER_MS = 2000;

/** A file, or a folder and all in it. Folders end in a slash. */
function sourcesAt(place, isFolder) {
  if (!isFolder) return [place];
  const entries = fs
    .readdirSync(place, { withFileTypes: true })
    .filter(
      ({ name }) => !['node_modules', 'test', '__pycache__'].includes(name) && !name.endsWith('.test.ts'),
    );
  return [
    `${place}/`,
    ...entries.flatMap((entry) => sourcesAt(`${place}/${entry.name}`, entry.isDirectory())),
  ];
}

// Contents, not times: a bundle that was made in an image must be found after the image was copied.
function bundleName(sources) {
  const hash = process.getBuiltinModule('crypto').createHash('sha256');
  for (const file of sources.filter((source) => !source.endsWith('/')))
    hash.update(file).update(fs.readFileSync(file));
  return `bundle-${hash.digest('hex').slice(0, 20)}`;
}

// Not the time of modification, which npm sets to the same date for every file of a tarball.
const changedAt = (source) => fs.statSync(source, { throwIfNoEntry: false })?.ctimeMs;

/** The sources' bundle, and the times by which a later start knows it without reading them. */
function surveySources() {
  const sources = SOURCES.map((name) => path.join(root, name))
    .filter(fs.existsSync)
    .flatMap((place) => sourcesAt(place, fs.statSync(place).isDirectory()))
    .sort();
  return { root, sources, times: sources.map(changedAt), name: bundleName(sources) };
}

function surveyFile(folder) {
  const hash = [...root].reduce((sum, letter) => (31 * sum + letter.codePointAt(0)) >>> 0, 0);
  return path.join(folder, `survey-${hash}.json`);
}

function lastSurvey(folder) {
  try {
    const survey = JSON.parse(fs.readFileSync(surveyFile(folder), 'utf8'));
    const holds =
      survey.root === root && survey.sources.every((each, i) => changedAt(each) === survey.times[i]);
    return holds ? survey : undefined;
  } catch {
    return undefined;
  }
}

function keepSurvey(folder, survey) {
  // Some file systems count in seconds, and would not show a second edit so soon.
  if (Date.now() - Math.max(...survey.times) < SETTLED_AFTER_MS) return;
  try {
    fs.writeFileSync(surveyFile(folder), JSON.stringify(survey));
  } catch {
    // The folder is read-only, so each start reads the sources.
  }
}

// Others can write to the temporary folder, so code is loaded only from a part of it that is this user's alone.
function privateTemporaryFolder() {
  const folder = path.join(os().tmpdir(), `calfarm-${process.getuid?.() ?? 'cache'}`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = fs.lstatSync(folder);
  if (process.getuid && (uid !== process.getuid() || mode & 0o077))
    throw new Error(`${folder} is not private`);
  return folder;
}

// In order of preference. Each may throw: a service's user can lack a home, and a container a temporary folder.
function cachePlaces() {
  const { CALFARM_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  if (CALFARM_CACHE_DIR) return [() => path.resolve(CALFARM_CACHE_DIR)];
  return [
    () => path.join(root, 'node_modules', '.cache', 'calfarm'),
    () => path.resolve(XDG_CACHE_HOME || path.join(os().homedir(), '.cache'), 'calfarm'),
    privateTemporaryFolder,
  ];
}

function removeStaleBundles(folder) {
  for (const name of fs.readdirSync(folder).filter((entry) => /^(bundle|draft|survey)-/.test(entry))) {
    const made = fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - made > STALE_AFTER_MS)
      fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  }
}

async function makeBundle(draft, bundle) {
  try {
    const { compileProduct } = await import('./compile.js');
    await compileProduct(draft);
    fs.chmodSync(draft, 0o755);
    fs.renameSync(draft, bundle);
  } catch (error) {
    // Two first starts can race; the loser uses the winner's bundle.
    if (!fs.existsSync(bundle)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  removeStaleBundles(path.dirname(bundle));
  return bundle;
}

/** The folder of the bundle for the present sources. */
export async function bundleFolder() {
  let survey;
  const faults = [];
  for (const place of cachePlaces()) {
    try {
      const folder = place();
      const last = lastSurvey(folder);
      const bundle = path.join(folder, (last ?? (survey ??= surveySources())).name);
      if (!last) keepSurvey(folder, survey);
      if (fs.existsSync(bundle)) return bundle;
      fs.mkdirSync(folder, { recursive: true });
      // Not awaited: a fault in the build is no reason to try another folder.
      return makeBundle(fs.mkdtempSync(path.join(folder, 'draft-')), bundle);
    } catch (error) {
      faults.push(error.message);
    }
  }
  throw new Error(
    `Cannot keep the compiled program (${faults.join('; ')}). Set CALFARM_CACHE_DIR to a writable folder.`,
  );
}

/** An entry's exports. The first success of each `use` leaves a code cache for the next. */
export async function loadEntry(entry, use = entry) {
  const folder = await bundleFolder();
  const { loadEntryFrom, saveCodeCaches } = createRequire(import.meta.url)('./load-bundle.cjs');
  process.once('exit', (code) => code === 0 && saveCodeCaches());
  // A service may never exit by itself.
  setTimeout(saveCodeCaches, SAVE_CACHES_AFTER_MS).unref();
  return loadEntryFrom(folder, entry, use);
}
