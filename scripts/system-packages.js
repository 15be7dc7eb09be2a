// Installs the programs that tests need with the system's package manager, and says so.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const MANAGERS = {
  'apt-get': [['update'], ['install', '-y', '--no-install-recommends']],
  dnf: [['install', '-y']],
  apk: [['add']],
  pacman: [['-S', '--noconfirm']],
  brew: [['install']],
};

// A program's packages, where they are not named after it.
const PACKAGES = {
  'redis-server': { 'apt-get': ['redis-server'], other: ['redis'] },
  promtool: { other: ['prometheus'] },
  chromium: { 'apt-get': ['chromium', 'fonts-liberation'] },
};

export function isOnPath(program) {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .some((folder) => fs.existsSync(path.join(folder, program)));
}

export function ensureInstalled(program) {
  if (isOnPath(program)) return;
  const manager = Object.keys(MANAGERS).find(isOnPath);
  if (!manager)
    throw new Error(`The tests need ${program}, and no known package manager is here. Install it.`);
  const packages = PACKAGES[program]?.[manager] ?? PACKAGES[program]?.other ?? [program];
  console.error(`The tests need ${program}. Installing ${packages.join(' and ')} with ${manager}.`);
  const asRoot = manager === 'brew' || process.getuid?.() === 0 ? [] : ['sudo'];
  const steps = MANAGERS[manager];
  for (const step of steps) {
    const [command, ...args] = [...asRoot, manager, ...step, ...(step === steps.at(-1) ? packages : [])];
    spawnSync(command, args, {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  }
  if (!isOnPath(program))
    throw new Error(`${manager} could not install ${program}. Install it and run this again.`);
}
