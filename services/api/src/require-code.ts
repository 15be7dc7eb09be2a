import { FINGERPRINT } from '@calfarm/core';
import { useCode } from '@calfarm/shared';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';
import { type Caller, requireRole } from './http/roles.ts';

export function refuseUnlessAllowed({ runners }: ApiContext): void {
  if (!runners.allowsCode)
    throw new HttpError(
      403,
      'This farm does not have that code, and takes none. Start its API and workers with --allow-code, or give them the file with --study.',
    );
}

/** Checks that the caller may run this code, and that the farm has it. */
export async function requireCode(api: ApiContext, caller: Caller, fingerprint: string): Promise<void> {
  if (api.runners.isOwn(fingerprint)) return;
  refuseUnlessAllowed(api);
  requireRole(caller, 'code', 'Running code that was sent');
  if (FINGERPRINT.test(fingerprint) && (await useCode(api.farm.ledger, fingerprint))) return;
  throw new HttpError(404, 'The farm does not have that code. Send it to /v1/code.');
}
