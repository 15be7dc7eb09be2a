import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { afterAll, onTestFinished, vi } from 'vitest';

/** Owns what a test starts, and ends it in reverse order. */
export class Scope {
  #endings = [];

  defer(ending) {
    this.#endings.push(ending);
  }

  folder() {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'calfarm-test-'));
    this.defer(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
    return folder;
  }

  async end() {
    for (const ending of this.#endings.splice(0).reverse()) await ending();
  }
}

/** A scope that ends with the running test. */
export function testScope() {
  const scope = new Scope();
  onTestFinished(() => scope.end());
  return scope;
}

/** A scope that ends with the file or the `describe` that calls this. */
export function suiteScope() {
  const scope = new Scope();
  afterAll(() => scope.end());
  return scope;
}

/** Waits until `condition` gives something truthy, and returns that. One that throws counts as false. */
export function until(condition, timeout = 45_000) {
  const check = async () => {
    const value = await condition();
    if (!value) throw new Error(`Still waiting for: ${condition}`);
    return value;
  };
  return vi.waitFor(check, { timeout, interval: 20 });
}

/**
 * A port for a server that must be told its port, or come back on the same one. It lies below the range that
 * the system hands to clients, so nothing takes it while that server is down.
 */
export async function freePort() {
  for (;;) {
    const port = 10_000 + Math.floor(Math.random() * 20_000);
    const server = createServer().listen(port, '127.0.0.1');
    const listening = await once(server, 'listening').catch(() => null);
    if (listening) return new Promise((resolve) => server.close(() => resolve(port)));
  }
}
