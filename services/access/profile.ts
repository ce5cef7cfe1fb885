import { getTenant, type Tenant } from '../../db/tenants.ts';
import type { Caller } from '../../domain/access/caller.ts';
import type { Context } from '../context.ts';
import { callerOfUser, getUser, groupsOf, type Groups } from './person.ts';

/** What somebody may do and see, and through which teams and layers. */
export interface Profile extends Groups {
  caller: Caller;
}

export async function profileOf(ctx: Context, userId: string): Promise<Profile> {
  const { tenantId } = await getUser(ctx, userId);
  return { ...(await groupsOf(ctx, userId)), caller: await callerOfUser(ctx, tenantId, userId) };
}

export async function ownProfile(ctx: Context): Promise<Profile> {
  const { caller } = ctx;
  const { kind, id } = caller.actor;
  return { caller, ...(kind === 'user' && id ? await groupsOf(ctx, id) : { team: [], accessLayer: [] }) };
}

export async function ownTenant({ db, caller }: Context): Promise<Pick<Tenant, 'id' | 'name' | 'createdAt'>> {
  return getTenant(db, caller.tenantId);
}
