import {
  deleteWarnings,
  findWarnings,
  saveWarnings,
  type ProviderWarning,
} from '../../../db/screening/provider-warnings.ts';
import type { StoredProvider } from '../../../db/screening/providers.ts';
import { fault, type Fault } from '../../../domain/refusal.ts';
import {
  MOST_UNKNOWN_MEMBERS,
  unknownMemberOfHit,
  type UnknownMember,
} from '../../../domain/screening/unknown-members.ts';
import { read } from '../../../domain/shapes/read.ts';
import type { Static, TSchema } from '../../../domain/shapes/schema.ts';
import type { Context } from '../../context.ts';
import { transact } from '../../transact.ts';
import { getProvider, listProviders } from './read.ts';

export type ProviderView = StoredProvider & { warnings: ProviderWarning[] };

/** Reads the results in a callback. Each unknown member of a hit becomes a warning, on the provider and for the adapter. */
export async function readResults<T extends TSchema>(
  { db, caller: { tenantId } }: Context,
  providerId: string,
  schema: T,
  callback: unknown,
): Promise<{ results: Static<T>; warnings: Fault[] }> {
  const unknown = new Map<string, UnknownMember>();
  const seen = new Set<string>();
  const results = read(schema, callback, {
    root: 'body',
    anyCase: true,
    onUnknown(path, key, known, value) {
      // Generated clients send null for every member that they have no value for.
      const place = `${path.replace(/\[\d+\]/g, '')} ${key}`;
      if (value === null || seen.has(place) || unknown.size >= MOST_UNKNOWN_MEMBERS) return;
      seen.add(place);
      const warning = unknownMemberOfHit(path, key, known);
      if (warning) unknown.set(warning.member, warning);
    },
  });
  const found = [...unknown.values()];
  if (found.length > 0) await saveWarnings(db, { tenantId, providerId }, found, MOST_UNKNOWN_MEMBERS);
  return { results, warnings: found.map(({ message }) => fault('matchesData', 'UNKNOWN_MEMBER', message)) };
}

async function withWarnings({ db, caller }: Context): Promise<(stored: StoredProvider) => ProviderView> {
  const all = await findWarnings(db, caller.tenantId);
  return (stored) => ({
    ...stored,
    warnings: all.filter(({ providerId }) => providerId === stored.content.id),
  });
}

export async function viewProviders(ctx: Context): Promise<ProviderView[]> {
  return (await listProviders(ctx)).map(await withWarnings(ctx));
}

export async function viewProvider(ctx: Context, id: string): Promise<ProviderView> {
  return (await withWarnings(ctx))(await getProvider(ctx, id));
}

/** A warning comes back if the adapter sends its member again. */
export async function dismissProviderWarnings(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    await getProvider(change, id);
    await deleteWarnings(change.db, change.caller.tenantId, id);
    change.record({
      type: 'screening:providerwarningsdismissed',
      resourceType: 'ScreeningProvider',
      resourceId: change.caller.tenantId,
      details: { providerId: id },
    });
  });
}
