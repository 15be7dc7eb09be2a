import { publicFault } from '@calfarm/shared';
import { createServer, type Server } from 'node:http';
import type { Registry } from 'prom-client';
import type { RunningWorker } from './start-worker.ts';

/** A worker's /metrics, /healthz and /readyz. It takes no token, so it words a fault in full only if it listens on loopback. */
export function createProbeServer(registry: Registry, worker: RunningWorker, isPrivate: boolean): Server {
  return createServer((request, response) => {
    const answer = (status: number, text: string, type = 'text/plain'): void =>
      void response.writeHead(status, { 'content-type': type }).end(text);
    const [route] = (request.url ?? '').split('?');
    const fault = worker.fault();
    if (route === '/metrics')
      registry.metrics().then(
        (text) => answer(200, text, registry.contentType),
        () => answer(500, 'failed\n'),
      );
    else if (route === '/healthz' || (route === '/readyz' && !fault)) answer(200, 'ok\n');
    else if (route === '/readyz' && fault) answer(503, `${isPrivate ? fault : publicFault(fault)}\n`);
    else answer(404, 'not found\n');
  });
}
