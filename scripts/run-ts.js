// Runs a TypeScript file that imports the workspace's packages: node scripts/run-ts.js FILE [ARGUMENTS]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { compileForNode } from '../build/compile.js';

const [file, ...args] = process.argv.slice(2);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'calfarm-script-'));
try {
  await compileForNode({ script: path.resolve(file) }, folder);
  const command = [...process.execArgv, path.join(folder, 'script.mjs'), ...args];
  process.exitCode = spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 1;
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
