import type { Group } from '../../db/members.ts';
import { findTenant } from '../../db/tenants.ts';
import { kinds } from '../../domain/configuration/kinds.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { listActive } from '../configuration/index.ts';
import { systemContext, type Context, type Core } from '../context.ts';
import { transact } from '../transact.ts';
import { setGroups } from './members.ts';
import { setPassword } from './passwords.ts';
import { createUser, type UserDetails } from './users.ts';

export interface Enrolment extends Partial<UserDetails> {
  email: string;
  password: string;
  /** By name. */
  teams: readonly string[];
  layers: readonly string[];
}

async function idsOf(ctx: Context, group: Group, names: readonly string[]): Promise<string[]> {
  const known = await listActive(ctx, group);
  return names.flatMap((name) => {
    const named = known.filter(({ content }) => content.name === name);
    if (named.length > 0) return named.map(({ configurationId }) => configurationId);
    const hint = didYouMean(
      name,
      known.map(({ content }) => content.name),
    );
    throw invalid(group, 'UNKNOWN_REFERENCE', `no ${kinds[group].noun} is named ${quote(name)}.${hint}`);
  });
}

/** A user who can sign in, all or nothing, for whoever runs the installation. The tenant is a name or an id. */
export async function enrol(core: Core, tenant: string, enrolment: Enrolment): Promise<string> {
  const found = await findTenant(core.db, tenant);
  if (!found) throw notFound(`The tenant ${quote(tenant)}`);
  return transact(systemContext(core, found.id), async (change) => {
    const userId = await createUser(change, enrolment);
    await setGroups(change, 'team', userId, await idsOf(change, 'team', enrolment.teams));
    await setGroups(change, 'accessLayer', userId, await idsOf(change, 'accessLayer', enrolment.layers));
    await setPassword(change, userId, enrolment.password);
    return userId;
  });
}
