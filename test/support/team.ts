import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { apiClient, startFarm } from './farm.ts';

export const ROLES = ['view', 'submit', 'code', 'admin'];

/** A farm that takes code. `as.ROLE` is the client of a token named after its role, and `as.other` has the role code. */
export async function startTeamFarm(scope, options = {}) {
  const tokensFile = path.join(scope.folder(), 'tokens');
  const roles = { ...Object.fromEntries(ROLES.map((role) => [role, role])), other: 'code' };
  const hashOf = (name) => createHash('sha256').update(`secret-of-${name}`).digest('hex');
  fs.writeFileSync(
    tokensFile,
    Object.entries(roles)
      .map(([name, role]) => `${name} ${role} sha256:${hashOf(name)}\n`)
      .join(''),
  );
  const env = { CALFARM_ALLOW_CODE: 'true', CALFARM_TOKENS: tokensFile, ...options.moreEnv };
  const farm = await startFarm(scope, { token: 'operators-secret', env, ...options });
  const clientOf = (token) => ({ ...apiClient(farm.api.url, token), token });
  const as = Object.fromEntries(Object.keys(roles).map((name) => [name, clientOf(`secret-of-${name}`)]));
  return { ...farm, tokensFile, as };
}

/** Sends a source file and submits a spec with it. */
export async function submitWithCode(api, source, spec) {
  const { fingerprint } = await api.json('/v1/code?name=study.ts', { body: source });
  return api.json(`/v1/sweeps?code=${fingerprint}`, { body: spec });
}

/** What edits of a study could leave in Redis. */
export async function leftByCode({ client }) {
  const keys = await client.keys('*');
  return [
    ...keys.filter((key) => /~sent|:folder:code-/.test(key)),
    ...(await client.hkeys('{calfarm}:holdings')).filter((key) => key.startsWith('code:')),
  ];
}

export const connectionsTo = async ({ client }) => (await client.client('LIST')).trim().split('\n').length;
