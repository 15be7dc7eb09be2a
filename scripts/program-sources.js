// Installs packages into a folder. Each function gives the wanted program's file, or nothing if it failed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: ['ignore', 2, 2] }).status === 0;

const existing = (file) => (fs.existsSync(file) ? file : undefined);

export function fromCondaForge(packages, folder, command) {
  console.error(`Installing ${packages.join(', ')} from conda-forge into ${folder}.`);
  const action = existing(path.join(folder, 'conda-meta')) ? 'install' : 'create';
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  const installed = succeeds(
    'micromamba',
    action,
    '--yes',
    '--quiet',
    '--prefix',
    folder,
    ...channel,
    ...packages,
  );
  return installed ? existing(path.join(folder, 'bin', command)) : undefined;
}

/** Downloads the packages and those of their dependencies that the system lacks. Unpacking runs none of their scripts. */
function unpackDebian(packages, folder) {
  const [lists, archives] = ['lists', 'archives'].map((name) => path.join(folder, 'apt', name));
  for (const each of [lists, archives]) fs.mkdirSync(path.join(each, 'partial'), { recursive: true });
  const settings = [
    `Dir::State::Lists=${lists}`,
    `Dir::Cache=${path.dirname(archives)}`,
    `Dir::Cache::Archives=${archives}`,
    'Debug::NoLocking=true',
  ].flatMap((setting) => ['-o', setting]);
  const apt = (...args) => succeeds('apt-get', '-qq', ...settings, ...args);
  // One source that cannot be reached fails the update, and the others may still have the packages.
  apt('update');
  const unpacked =
    apt('install', '--download-only', '--reinstall', '--no-install-recommends', ...packages) &&
    fs
      .readdirSync(archives)
      .filter((name) => name.endsWith('.deb'))
      .every((name) => succeeds('dpkg', '--extract', path.join(archives, name), folder));
  fs.rmSync(path.dirname(archives), { recursive: true });
  return unpacked;
}

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** Gives a script that runs `file` of the packages, with their libraries and fonts. */
export function fromDebian(packages, folder, file) {
  console.error(`Unpacking Debian's ${packages.join(', ')} into ${folder}.`);
  if (!unpackDebian(packages, folder) || !existing(path.join(folder, file))) return undefined;
  const libraries = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /^(usr\/)?lib\/.*\.so(\.\d+)?$/.test(name))
    .map((name) => path.join(folder, path.dirname(name)));
  const fonts = path.join(folder, 'fonts.conf');
  fs.writeFileSync(
    fonts,
    `<fontconfig>
      <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
      <include ignore_missing="yes" prefix="relative">etc/fonts/conf.d</include>
      <dir prefix="relative">usr/share/fonts</dir>
      <cachedir prefix="xdg">fontconfig</cachedir>
    </fontconfig>`,
  );
  const script = path.join(folder, `run-${path.basename(file)}`);
  const environment = `LD_LIBRARY_PATH=${quoted([...new Set(libraries)].join(':'))} FONTCONFIG_FILE=${quoted(fonts)}`;
  fs.writeFileSync(script, `#!/bin/sh\n${environment} exec ${quoted(path.join(folder, file))} "$@"\n`, {
    mode: 0o755,
  });
  return script;
}
