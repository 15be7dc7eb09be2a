import { createHash } from 'node:crypto';
import { STORE_FORMAT } from './keys.ts';

export interface Script {
  source: string;
  sha: string;
}

// KEYS[1] is the prefix, from which a script makes its keys.
const PRELUDE = `
local prefix = KEYS[1]
local format = redis.call('GET', prefix .. 'format')
if format and format ~= '${STORE_FORMAT}' then return redis.error_reply('STOREFORMAT ' .. format) end

local function markFormat() redis.call('SETNX', prefix .. 'format', '${STORE_FORMAT}') end
local function sweepKey(id, part) return prefix .. 'sweep:' .. id .. (part and ':' .. part or '') end
local function isActive(id) return redis.call('SISMEMBER', prefix .. 'active', id) == 1 end
local function now()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end
`;

/** One atomic step, from pieces of Lua. It refuses to run on a store of another format. */
export function defineScript(...pieces: string[]): Script {
  const source = [PRELUDE, ...pieces].join('\n');
  return { source, sha: createHash('sha1').update(source).digest('hex') };
}
