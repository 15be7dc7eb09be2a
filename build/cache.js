// The product runs from a bundle that is made on first use and kept until a source changes.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './workspace.js';

const SOURCE_FOLDERS = ['build', 'packages', 'services'];
const STALE_AFTER_MS = 30 * 24 * 3600 * 1000;

function* sourceFiles(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.name === 'node_modules' || entry.name.endsWith('.test.ts')) continue;
    const file = `${folder}/${entry.name}`;
    if (entry.isDirectory()) yield* sourceFiles(file);
    else yield file;
  }
}

// Contents, not times: npm gives every file of a tarball the same date.
function sourceKey() {
  const hash = createHash('sha256').update(root);
  const files = SOURCE_FOLDERS.flatMap((folder) => [...sourceFiles(path.join(root, folder))]);
  const manifests = ['package.json', 'pnpm-lock.yaml'].map((name) => path.join(root, name));
  for (const file of [...files.sort(), ...manifests.filter(fs.existsSync)]) {
    hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest('hex').slice(0, 20);
}

function cacheFolders() {
  if (process.env.CALFARM_CACHE_DIR) return [path.resolve(process.env.CALFARM_CACHE_DIR)];
  const userCache = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache');
  return [path.join(root, 'node_modules', '.cache', 'calfarm'), path.join(userCache, 'calfarm')];
}

function makeDraftFolder(folders) {
  for (const folder of folders) {
    try {
      fs.mkdirSync(folder, { recursive: true });
      return fs.mkdtempSync(path.join(folder, 'draft-'));
    } catch {
      // Read-only: try the next one.
    }
  }
  throw new Error(`Cannot write to ${folders.join(' or ')}. Set CALFARM_CACHE_DIR to a writable folder.`);
}

function removeStaleBundles(folder) {
  for (const name of fs.readdirSync(folder).filter((entry) => /^(bundle|draft)-/.test(entry))) {
    const made = fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - made > STALE_AFTER_MS)
      fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  }
}

async function makeBundle(folders, name) {
  const draft = makeDraftFolder(folders);
  const bundle = path.join(path.dirname(draft), name);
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
  const [folders, name] = [cacheFolders(), `bundle-${sourceKey()}`];
  return folders.map((folder) => path.join(folder, name)).find(fs.existsSync) ?? makeBundle(folders, name);
}

export async function loadEntry(entry) {
  return import(pathToFileURL(path.join(await bundleFolder(), `${entry}.mjs`)).href);
}
