import { OutboundError } from '../../adapters/outbound/client.ts';
import { discover } from '../../adapters/outbound/openid.ts';
import * as store from '../../db/sign-on.ts';
import { findTenant } from '../../db/tenants.ts';
import { signOnDefaults, type Mapping, type SignOn } from '../../domain/access/sign-on.ts';
import { fault, invalid, notFound, refuseFaults } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { endPasswordSessions } from '../access/index.ts';
import { configure, loadCatalog } from '../configuration/index.ts';
import { systemContext, type Change, type Context, type Core, type LiveContext } from '../context.ts';
import { CLIENT_SECRET } from './provider.ts';

export interface SignOnRequest extends Partial<Omit<SignOn, 'mappings'>> {
  issuer: string;
  clientId: string;
  clientSecret?: string;
  mappings?: (Partial<Mapping> & { group: string })[];
}

export async function signOnOf({ db, caller }: Context): Promise<SignOn | undefined> {
  return (await store.findSignOn(db, caller.tenantId))?.settings;
}

/** Without the teams and layers that have been deleted since. */
export async function showSignOn(ctx: Context): Promise<SignOn | undefined> {
  const [signOn, catalog] = [await signOnOf(ctx), await loadCatalog(ctx)];
  if (!signOn) return undefined;
  const mappings = signOn.mappings.map(({ group, teams, accessLayers }) => ({
    group,
    teams: teams.filter((id) => catalog.team.has(id)),
    accessLayers: accessLayers.filter((id) => catalog.accessLayer.has(id)),
  }));
  return { ...signOn, mappings };
}

function recordChange({ caller, record }: Change, before?: SignOn, after?: SignOn, newSecret = false): void {
  record({
    type: after ? 'tenant:signonchanged' : 'tenant:signonremoved',
    resourceType: 'Tenant',
    resourceId: caller.tenantId,
    details: newSecret ? { newSecret: 1 } : {},
    before,
    after,
  });
}

/** The stored secret is never sent to another provider. */
async function secretFor({ db, vault, caller }: LiveContext, request: SignOnRequest): Promise<string> {
  if (request.clientSecret) return request.clientSecret;
  const stored = await store.findSignOn(db, caller.tenantId);
  if (stored && new URL(stored.settings.issuer).href === new URL(request.issuer).href)
    return vault.open(CLIENT_SECRET, stored.sealedSecret).toString();
  throw invalid('clientSecret', 'REQUIRED', 'is required for a new issuer.');
}

async function checkMappings(ctx: Context, mappings: readonly Mapping[]): Promise<void> {
  const catalog = await loadCatalog(ctx);
  const unknown = (field: string, id: string): ReturnType<typeof fault> =>
    fault(field, 'UNKNOWN_REFERENCE', 'names one that does not exist.', id);
  refuseFaults(
    mappings.flatMap(({ teams, accessLayers }, index) => [
      ...teams.filter((id) => !catalog.team.has(id)).map((id) => unknown(`mappings[${index}].teams`, id)),
      ...accessLayers
        .filter((id) => !catalog.accessLayer.has(id))
        .map((id) => unknown(`mappings[${index}].accessLayers`, id)),
    ]),
  );
}

/** Replaces all of the settings, once the provider has answered. */
export async function saveSignOn(ctx: LiveContext, request: SignOnRequest): Promise<void> {
  const cause = ctx.outbound.whyNotCallable(request.issuer);
  if (cause) throw invalid('issuer', 'ADDRESS_REFUSED', cause, request.issuer);
  const { clientId, scopes = signOnDefaults.scopes, groupsClaim = signOnDefaults.groupsClaim } = request;
  const provider = { issuer: request.issuer, clientId, scopes, groupsClaim };
  const secret = await secretFor(ctx, request);
  const { issuer } = await discover(ctx.outbound, provider, secret).catch((error: unknown) => {
    throw error instanceof OutboundError
      ? invalid('issuer', error.code, error.message, request.issuer)
      : error;
  });
  const { passwordsOff = false } = request;
  const mappings = (request.mappings ?? []).map(({ group, teams = [], accessLayers = [] }) => ({
    group,
    teams,
    accessLayers,
  }));
  const settings = { ...provider, issuer, mappings, passwordsOff };

  await configure(ctx, async (change) => {
    const { db } = change;
    const { tenantId } = change.caller;
    await checkMappings(change, mappings);
    if (passwordsOff && !(await store.findLink(db, { tenantId, issuer })))
      throw invalid(
        'passwordsOff',
        'NOT_TRIED',
        'needs someone to have signed in through this provider first.',
      );
    recordChange(change, await signOnOf(change), settings, Boolean(request.clientSecret));
    await store.saveSignOn(db, tenantId, {
      settings,
      sealedSecret: ctx.vault.seal(CLIENT_SECRET, Buffer.from(secret)),
    });
    // Last, since the save has waited for any sign-in by password that was under way.
    if (passwordsOff) await endPasswordSessions(change);
  });
}

/** Users, their links and their memberships stay. */
export async function removeSignOn(ctx: Context): Promise<void> {
  await configure(ctx, async (change) => {
    const before = await signOnOf(change);
    if (!before) return;
    await store.deleteSignOn(change.db, change.caller.tenantId);
    recordChange(change, before);
  });
}

/** For whoever runs the installation, when the provider lets nobody in. The tenant is a name or an id. */
export async function allowPasswords(core: Core, tenant: string): Promise<void> {
  const found = await findTenant(core.db, tenant);
  if (!found) throw notFound(`The tenant ${quote(tenant)}`);
  await configure(systemContext(core, found.id), async (change) => {
    const stored = await store.findSignOn(change.db, found.id);
    if (!stored?.settings.passwordsOff) return;
    const settings = { ...stored.settings, passwordsOff: false };
    await store.saveSignOn(change.db, found.id, { ...stored, settings });
    recordChange(change, stored.settings, settings);
  });
}
