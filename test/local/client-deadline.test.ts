import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { FarmClient } from '@calfarm/client';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] }));
afterEach(() => void vi.useRealTimers());

const JSON_TYPE = { 'content-type': 'application/json' };
const SILENT = { status: 0, isPassing: true, message: expect.stringContaining('fell silent for 15 s') };

/** A server that answers nothing by itself, but /healthz with the status `health`. */
async function startMock(health?) {
  const server = createServer((request, response) => {
    if (request.url !== '/healthz') server.emit('asked', response);
    else if (health) response.writeHead(health).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return {
    client: new FarmClient(`http://127.0.0.1:${server.address().port}`),
    asked: async () => (await once(server, 'asked'))[0],
  };
}

/** Lets time pass, and waits for the answer to each question about life. */
async function passAnswered(seconds) {
  const asks = vi.spyOn(globalThis, 'fetch');
  for (let passed = 0; passed < seconds; passed += 5) {
    await vi.advanceTimersByTimeAsync(5000);
    await Promise.allSettled(asks.mock.results.map(({ value }) => value));
  }
  asks.mockRestore();
}

it.each([
  ['list', []],
  ['upload', [new Uint8Array(10)]],
  ['submit', [{ study: 'any' }]],
  ['summary', ['id']],
  ['delete', ['id']],
  ['wait', ['id']],
])('%s gives up on a frozen API after 15 s', async (method, args) => {
  const { client, asked } = await startMock();
  const outcome = client[method](...args).catch((error) => error);
  await asked();
  vi.advanceTimersByTime(15_000);
  expect(await outcome).toMatchObject(SILENT);
  expect(vi.getTimerCount()).toBe(0);
});

it('waits for an upload or a plan as long as the API lives', async () => {
  const { client, asked } = await startMock(200);
  const upload = client.upload(new Uint8Array(10));
  const response = await asked();
  await passAnswered(60);
  response.writeHead(201, JSON_TYPE).end('{"id":"a"}');
  expect(await upload).toEqual({ id: 'a' });
});

it.each([
  ['a list, whichever replica lives', 200, (client) => client.list()],
  ['a plan, when only a proxy answers', 504, (client) => client.submit({ study: 'any' })],
])('does not wait for %s', async (_, health, send) => {
  const { client, asked } = await startMock(health);
  const outcome = send(client).catch((error) => error);
  await asked();
  await passAnswered(15);
  expect(await outcome).toMatchObject(SILENT);
});

it('cuts a download that stalls, but not one that trickles or that is read slowly', async () => {
  const { client, asked } = await startMock(200);
  const pieces = client.download('id', 'results');
  const first = pieces.next();
  const response = await asked();
  response.write('a');
  await first;
  await passAnswered(60);
  for (const text of 'bcd') {
    const next = pieces.next();
    await passAnswered(10);
    response.write(text);
    expect(Buffer.from((await next).value).toString()).toBe(text);
  }
  const outcome = pieces.next().catch((error) => error);
  await passAnswered(20);
  expect(await outcome).toMatchObject(SILENT);
});

it('ends a download that is aborted just after its last byte has come', async () => {
  const { client, asked } = await startMock(200);
  const stop = new AbortController();
  const pieces = client.stream('/v1/rows', { signal: stop.signal })[Symbol.asyncIterator]();
  const [, response] = await Promise.all([pieces.next(), asked().then((each) => (each.write('a'), each))]);
  await once(response.end('b'), 'finish');
  // By the end of another exchange, the first answer's end has been read.
  await fetch(`${client.url}/healthz`);
  stop.abort();
  await expect(pieces.next().then(() => pieces.next())).rejects.toMatchObject({ status: 0 });
});
