import { type Role, ROLES } from '@calfarm/wire';
import { HttpError } from './problems.ts';

export interface Caller {
  /** Null for CALFARM_TOKEN, and on a farm without tokens. */
  name: string | null;
  role: Role;
}

export const OPERATOR: Caller = { name: null, role: 'admin' };

export function requireRole(caller: Caller, needed: Role, act = 'This'): void {
  if (!ROLES.slice(0, ROLES.indexOf(caller.role) + 1).includes(needed))
    throw new HttpError(
      403,
      `${act} needs the role ${needed}, and the token of ${caller.name} has ${caller.role}.`,
    );
}

/** What has no owner is the admins'. */
export function requireOwner(caller: Caller, owner: string | null, act: string): void {
  if (caller.role !== 'admin' && caller.name !== owner)
    throw new HttpError(403, `Only ${owner ? `its owner, ${owner}, or ` : ''}an admin may ${act}.`);
}
