import { setImmediate as turn } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { FairGate } from './fair-gate.ts';

it('takes parties in turn, however much each has waiting, and never lets too many in', async () => {
  const gate = new FairGate(2);
  const order = [];
  const crowds = [];
  const work = (name) =>
    gate.run(name, async () => {
      order.push(name);
      crowds.push(gate.inside);
      await turn();
    });
  await Promise.all([...'aaaaaaabbb'].map(work));
  expect(order.join('')).toBe('aabababaaa');
  expect([Math.max(...crowds), gate.inside]).toEqual([2, 0]);
});

it('loses no place to work that fails or gives up waiting', async () => {
  const gate = new FairGate(1);
  const stop = new AbortController();
  const failing = gate.run('a', () => turn().then(() => Promise.reject(new Error('failed'))));
  const leaving = gate.run('a', async () => 'ran', stop.signal);
  const last = gate.run('a', async () => 'ran');
  stop.abort(new Error('left'));
  await expect(leaving).rejects.toThrow('left');
  await expect(failing).rejects.toThrow('failed');
  expect(await last).toBe('ran');
});

it('gives a party its share beside work that does not end, in at most as many places again', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const gate = new FairGate(4, 1000);
  let order = '';
  const endless = (name) => void gate.run(name, () => new Promise(() => (order += name)));
  [...'aaaaaabbbb'].forEach(endless);
  await vi.advanceTimersByTimeAsync(900);
  expect(order).toBe('aaaa');
  await vi.advanceTimersByTimeAsync(5000);
  expect(order).toBe('aaaabb');
  [...'cdef'].forEach(endless);
  await vi.advanceTimersByTimeAsync(5000);
  expect(order).toBe('aaaabbcd');
});
