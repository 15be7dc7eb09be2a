import { InputError } from '@calfarm/core';
import type { RedisOptions } from 'ioredis';

const FORMS =
  'redis://[user:password@]host[:port][/db], rediss:// for TLS, or ' +
  'redis+sentinel://[user:password@]host:port,host:port/master[/db][?sentinelPassword=…]';

// Not `new URL`: it takes no list of hosts.
const REDIS_URL = /^(rediss?)(\+sentinel)?:\/\/(?:(.*)@)?([^/?@]+)(?:\/([^?]*))?(?:\?(.*))?$/;
const HOST_AND_PORT = /^(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;
const SENTINEL_KEYS = ['sentinelUsername', 'sentinelPassword'];

export interface RedisAddress {
  options: RedisOptions;
  /** Without credentials, for logs. */
  shown: string;
}

// The URL itself is never repeated: it may hold a password.
const malformed = (): InputError => new InputError(`The Redis URL is not of the form ${FORMS}`);

function decode(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    throw malformed();
  }
}

function parseHost(text: string, defaultPort: number): { host: string; port: number } {
  const match = HOST_AND_PORT.exec(text);
  const port = Number(match?.[3] ?? defaultPort);
  if (!match || port > 65_535) throw malformed();
  return { host: match[1] ?? match[2], port };
}

export function parseRedisUrl(url: string): RedisAddress {
  const match = REDIS_URL.exec(url);
  if (!match) throw malformed();
  const [, scheme, sentinel = '', credentials = '', hosts, path = '', query] = match;
  const [user, ...password] = credentials.split(':');
  const segments = path.split('/').filter(Boolean);
  const master = sentinel ? segments.shift() : undefined;
  const db = Number(segments.join('/'));
  if (!Number.isInteger(db) || db < 0 || (sentinel && !master)) throw malformed();
  const extra = new URLSearchParams(query);
  if ([...extra.keys()].some((key) => !sentinel || !SENTINEL_KEYS.includes(key))) throw malformed();

  const tls = scheme === 'rediss' ? {} : undefined;
  const common = { username: decode(user), password: decode(password.join(':')), db, tls };
  const shown = `${scheme}${sentinel}://${hosts}${path && `/${path}`}`;
  if (!master) return { options: { ...common, ...parseHost(hosts, 6379) }, shown };
  const options: RedisOptions = {
    ...common,
    name: decode(master),
    sentinels: hosts.split(',').map((host) => parseHost(host, 26_379)),
    sentinelUsername: extra.get('sentinelUsername') ?? undefined,
    sentinelPassword: extra.get('sentinelPassword') ?? undefined,
    sentinelTLS: tls,
    enableTLSForSentinelMode: tls !== undefined,
    failoverDetector: true,
  };
  return { options, shown };
}
