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

// Others can write to the temporary folder, so code is loaded only from a part of it that is this user's alone.
function privateTemporaryFolder() {
  const folder = path.join(os.tmpdir(), `calfarm-${process.getuid?.() ?? 'cache'}`);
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
    () => path.resolve(XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'calfarm'),
    privateTemporaryFolder,
  ];
}

function removeStaleBundles(folder) {
  for (const name of fs.readdirSync(folder).filter((entry) => /^(bundle|draft)-/.test(entry))) {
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
  const name = `bundle-${sourceKey()}`;
  const faults = [];
  for (const place of cachePlaces()) {
    try {
      const folder = place();
      const bundle = path.join(folder, name);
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

export async function loadEntry(entry) {
  return import(pathToFileURL(path.join(await bundleFolder(), `${entry}.mjs`)).href);
}
