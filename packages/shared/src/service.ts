// What the API and the worker need as processes: a log, metrics and a port.
import { pino, type Logger } from 'pino';
import { collectDefaultMetrics, Registry } from 'prom-client';
import { InputError } from '@calfarm/core';
import { once } from 'node:events';
import type { Server } from 'node:http';
import { type AddressInfo, isIPv4, isIPv6 } from 'node:net';

export type { Logger };

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** One JSON object a line on standard output. */
export function createLogger(service: string, level: LogLevel): Logger {
  return pino({
    level,
    base: { service, pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    // Only these fields: ioredis attaches the failed command to its errors, and that can be AUTH.
    serializers: {
      err: (error: Error) => ({ type: error.name, message: error.message, stack: error.stack }),
    },
  });
}

// Gauges whose names end in _total, which Prometheus reserves for counters.
const MISNAMED = ['handles', 'requests', 'resources'].map((kind) => `calfarm_nodejs_active_${kind}_total`);

/** A registry with the process's own metrics. */
export function createRegistry(): Registry {
  const register = new Registry();
  collectDefaultMetrics({ register, prefix: 'calfarm_', eventLoopMonitoringPrecision: 50 });
  for (const name of MISNAMED) register.removeSingleMetric(name);
  return register;
}

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: 'the port is in use',
  EACCES: 'permission is denied',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'there is no such host',
};

/** Starts a server and gives its URL. Port 0 takes any free port. */
export async function listen(server: Server, port: number, host: string): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot listen on ${host} port ${port}: ${LISTEN_FAULTS[code] ?? message}.`);
  }
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

/** What a probe tells those who have no token. A fault's own words may hold addresses, paths and users' text. */
export function publicFault(fault: string): string {
  const part = /\b(store|study|Redis)\b/.exec(fault)?.[1] ?? 'farm';
  return `There is a fault of ${part === 'Redis' ? part : `the ${part}`}. The log has the cause.`;
}

export function isLoopback(host: string): boolean {
  return (
    ['localhost', '::1', '[::1]'].includes(host.toLowerCase()) || (isIPv4(host) && host.startsWith('127.'))
  );
}
