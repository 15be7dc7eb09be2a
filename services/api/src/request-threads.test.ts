import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { RequestThreads } from './request-threads.ts';

const SMALL = 1000;
const LARGE = 1e9;
let threads, started;
beforeEach(() => {
  vi.useFakeTimers();
  [threads, started] = [new RequestThreads({ threads: 4 }), new Map()];
});
afterEach(() => vi.useRealTimers());

const ask = (name, bytes, abandoned?) =>
  threads
    .run(
      { bytes, abandoned },
      (_pool, signal) => new Promise((finish, fail) => started.set(name, { finish, fail, signal })),
    )
    .catch((error) => error.name);

it('gives large tasks half of the threads, in turn, and lets small ones pass', async () => {
  for (const name of 'abcd') void ask(name, LARGE);
  void ask('small', SMALL);
  expect([...started.keys()]).toEqual(['a', 'b', 'small']);
  started.get('b').fail(new Error());
  await vi.runAllTimersAsync();
  expect([...started.keys()]).toEqual(['a', 'b', 'small', 'c']);
});

it('stops abandoned work after a moment, and never starts what was abandoned while it waited', async () => {
  const client = new AbortController();
  const answers = ['a', 'b', 'c'].map((name) => ask(name, LARGE, client.signal));
  client.abort();
  expect(started.get('a').signal.aborted).toBe(false);
  await vi.advanceTimersByTimeAsync(1000);
  expect(started.get('a').signal.aborted).toBe(true);
  started.get('a').finish();
  expect(await answers[2]).toBe('AbortError');
  expect(started.has('c')).toBe(false);
});
