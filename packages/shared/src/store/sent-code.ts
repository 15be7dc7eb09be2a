// Code that was sent. Its upload holds it until a sweep does, or for an hour after it was last used.
import type { Farm } from '../farm.ts';
import { type Database, defineScript } from '../redis/database.ts';
import { REFERENCES, writeContents } from './contents.ts';

const UNUSED_MS = 3_600_000;

// In: a fingerprint, the folder that it was written to or ''. Out: 1 if the farm has it.
const USE = defineScript(
  REFERENCES,
  `
local content = 'code:' .. ARGV[1]
if not canRetain(content, ARGV[2]) then return 0 end
retain(content, ARGV[2], redis.call('ZADD', prefix .. 'codes', now(), ARGV[1]))
return 1`,
);

// In: a fingerprint, or none for all that have been unused too long.
const RELEASE = defineScript(
  REFERENCES,
  `
for _, code in ipairs(#ARGV > 0 and ARGV or redis.call('ZRANGEBYSCORE', prefix .. 'codes', '-inf', now() - ${UNUSED_MS})) do
  if redis.call('ZREM', prefix .. 'codes', code) == 1 then releaseContent('code:' .. code) end
end`,
);

export async function writeCode(farm: Farm, fingerprint: string, bundle: Uint8Array): Promise<void> {
  const [[, folder]] = await writeContents(farm, [[`code:${fingerprint}`, [bundle]]]);
  // The copy that the farm had may have gone meanwhile.
  if (!(await farm.db.run(USE, [fingerprint, folder]))) await writeCode(farm, fingerprint, bundle);
}

/** False if the farm does not have it. */
export async function useCode(db: Database, fingerprint: string): Promise<boolean> {
  return (await db.run(USE, [fingerprint, ''])) === 1;
}

export async function releaseCode(db: Database, fingerprint: string): Promise<void> {
  await db.run(RELEASE, [fingerprint]);
}

export async function releaseUnusedCode(db: Database): Promise<void> {
  await db.run(RELEASE);
}
