// The file of --tokens: a line "NAME ROLE sha256:HASH" for each token.
import { InputError, messageOf, sha256 } from '@calfarm/core';
import { type Logger, UnavailableError } from '@calfarm/shared';
import { randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { type Role, ROLES } from '@calfarm/wire';
import type { Caller } from './roles.ts';

// A name goes into logs, pages and the names of queues as it is.
const NAME = /^\w[\w.@-]{0,63}$/;
const NAME_RULE = 'a name has up to 64 letters, digits and "_.@-"';

/** Tokens are long and random, so a quick hash protects them. Looking one up by its hash tells nothing by its time. */
export const hashOfToken = (token: string): string => `sha256:${sha256(token)}`;

export function makeToken(name: string, role: Role): { token: string; line: string } {
  if (!NAME.test(name)) throw new InputError(`Cannot make that token: ${NAME_RULE}.`);
  const token = `calfarm_${randomBytes(24).toString('base64url')}`;
  return { token, line: `${name} ${role} ${hashOfToken(token)}` };
}

export const wordsOf = (line: string): string[] => line.replace(/#.*/s, '').match(/\S+/g) ?? [];

// No word of a line is repeated: it may be a token that was pasted in place of its hash.
function faultOf([name, role, hash, ...more]: string[], callers: Map<string, Caller>): string | null {
  if (!hash || more.length > 0) return 'it must be NAME ROLE HASH, as "calfarm token" writes it';
  if (!NAME.test(name)) return NAME_RULE;
  if (!ROLES.includes(role as Role)) return `the role must be one of ${ROLES.join(', ')}`;
  if (!/^sha256:[0-9a-f]{64}$/.test(hash)) return 'the hash must be sha256: and 64 hexadecimal digits';
  return callers.has(hash) ? 'an earlier line has the same token' : null;
}

function readTokens(file: string): { callers: Map<string, Caller>; faults: string[] } {
  const callers = new Map<string, Caller>();
  const faults = [] as string[];
  for (const [i, line] of readFileSync(file, 'utf8').split('\n').entries()) {
    const words = wordsOf(line);
    if (words.length === 0) continue;
    const fault = faultOf(words, callers);
    if (fault) faults.push(`${file}, line ${i + 1}: ${fault}.`);
    else callers.set(words[2], { name: words[0], role: words[1] as Role });
  }
  return { callers, faults };
}

/** It has a token, or nothing but comments. */
export function isTokensFile(file: string): boolean {
  const { callers, faults } = readTokens(file);
  return callers.size > 0 || faults.length === 0;
}

export function checkTokensFile(file: string): void {
  let faults: string[];
  try {
    faults = readTokens(file).faults;
  } catch (error) {
    throw new InputError(`Cannot read --tokens: ${messageOf(error)}`);
  }
  if (faults.length > 0) throw new InputError(faults[0]);
}

/** Finds a token's holder in the file as it is now. A faulty line lets nobody in, and the others still count. */
export function tokenFinder(file: string, logger: Logger): (hash: string) => Caller | undefined {
  let callers = new Map<string, Caller>();
  let seen = '';
  return (hash) => {
    try {
      const { ino, size, ctimeNs } = statSync(file, { bigint: true });
      const state = `${ino} ${size} ${ctimeNs}`;
      if (state !== seen) {
        const read = readTokens(file);
        [callers, seen] = [read.callers, state];
        for (const reason of read.faults) logger.error({ reason }, 'ignored a line of the tokens');
        logger.info({ tokens: callers.size }, 'read the tokens');
      }
    } catch (error) {
      if (seen !== 'away') logger.error({ reason: messageOf(error) }, 'cannot read the tokens');
      seen = 'away';
      // Not 401, which would end every running command while an editor replaces the file.
      throw new UnavailableError('The API cannot read its file of tokens.');
    }
    return callers.get(hash);
  };
}
