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
local function sweepKey(id, part) return prefix .. 'sweep:' .. id .. (part and ':' .. part or '') end
local function isActive(id) return redis.call('SISMEMBER', prefix .. 'active', id) == 1 end
local function now()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end
-- A full Redis lets a script go on once it has written, and always lets it delete.
local function evenIfFull() redis.call('DEL', prefix .. 'nothing') end
`;

const CHECK_FORMAT = `if format ~= '${STORE_FORMAT}' then return redis.error_reply('STOREFORMAT ' .. (format or 'none')) end`;

/** For joining and migrating, which meet any format. */
export function defineBareScript(...pieces: string[]): Script {
  const source = [PRELUDE, ...pieces].join('\n');
  return { source, sha: createHash('sha1').update(source).digest('hex') };
}

/** One atomic step, from pieces of Lua. It refuses to run on a store of another format. */
export const defineScript = (...pieces: string[]): Script => defineBareScript(CHECK_FORMAT, ...pieces);
