import { listMembers } from '../../db/members.ts';
import { deleteLinksOf, findLink, insertLink } from '../../db/sign-on.ts';
import { findUser } from '../../db/users.ts';
import {
  identityOf,
  mappedMemberships,
  type Claims,
  type Identity,
  type SignOn,
} from '../../domain/access/sign-on.ts';
import { createUser, failureEvent, getUser, removePassword, setMember, userEvent } from '../access/index.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Change } from '../context.ts';

const denials = {
  disabled: 'Your account is disabled. Ask an administrator.',
  noEmail: 'The identity provider did not give your email address. Ask an administrator.',
  unverified:
    'An account has your email address, but the identity provider has not verified that it is yours.',
  otherSubject: 'The account with your email address belongs to another identity. Ask an administrator.',
  noGroup: 'You are in no group that may use Anteroom. Ask an administrator.',
};

type Admission = { userId: string; denial?: undefined } | { userId?: string; denial: keyof typeof denials };

async function firstSignOn(
  change: Change,
  { issuer, mappings }: SignOn,
  identity: Identity,
): Promise<Admission> {
  const { db } = change;
  const { tenantId } = change.caller;
  const { email, subject, firstName, lastName } = identity;
  if (!email) return { denial: 'noEmail' };
  const user = await findUser(db, tenantId, { email }, true);
  if (user) {
    const userId = user.id;
    if (!identity.emailVerified) return { userId, denial: 'unverified' };
    if (!user.enabled) return { userId, denial: 'disabled' };
    if (await findLink(db, { tenantId, issuer, userId })) return { userId, denial: 'otherSubject' };
    // Whoever made this account, or gave it this address, must not share in what the groups now bring.
    await removePassword(change, userId);
  } else if (!mappings.some(({ group }) => identity.groups.includes(group))) return { denial: 'noGroup' };

  const userId = user?.id ?? (await createUser(change, { email, firstName, lastName }));
  await insertLink(db, { tenantId, issuer, subject, userId });
  change.record(userEvent('identitylinked', userId, { after: { issuer, subject } }));
  return { userId };
}

async function synchronise(
  change: Change,
  { mappings }: SignOn,
  userId: string,
  groups: string[],
): Promise<void> {
  const catalog = await loadCatalog(change);
  for (const group of ['team', 'accessLayer'] as const) {
    const held = await listMembers(change.db, group, change.caller.tenantId, { userId });
    for (const [groupId, wanted] of mappedMemberships(mappings, `${group}s`, groups)) {
      if (catalog[group].has(groupId) && wanted !== held.some((each) => each.groupId === groupId))
        await setMember(change, group, { groupId, userId }, wanted);
    }
  }
}

/** Finds, links or makes the user of an identity, and gives them what their groups map to. A denial changes nothing. */
async function admit(change: Change, signOn: SignOn, identity: Identity): Promise<Admission> {
  const { tenantId } = change.caller;
  const link = await findLink(change.db, { tenantId, issuer: signOn.issuer, subject: identity.subject });
  const admission = link ? { userId: link.userId } : await firstSignOn(change, signOn, identity);
  if (admission.denial) return admission;
  const { userId } = admission;
  if (!(await getUser(change, userId, true)).enabled) return { userId, denial: 'disabled' };
  await synchronise(change, signOn, userId, identity.groups);
  return { userId };
}

/** Admits whoever the provider's claims name, by the settings as they are now. A denial is recorded, and put into words. */
export async function admitByClaims(
  change: Change,
  signOn: SignOn,
  claims: Claims,
  details: { method: 'signOn' | 'tokenExchange'; clientId?: string },
): Promise<{ userId: string } | { refusal: string }> {
  const identity = identityOf(claims, signOn.groupsClaim);
  if (!identity) return { refusal: 'The identity provider gave a subject that cannot be used.' };
  const { userId, denial } = await admit(change, signOn, identity);
  if (!denial) return { userId };
  change.record({ ...failureEvent(change.caller.tenantId, userId), details: { ...details, cause: denial } });
  return { refusal: denials[denial] };
}

/** A deleted user's identities no longer lead to that user. */
export async function unlinkIdentities({ db }: Change, userId: string): Promise<void> {
  await deleteLinksOf(db, userId);
}
