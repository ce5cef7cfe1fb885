import { randomUUID } from 'node:crypto';
import { advisoryLock } from '../../db/advisory-lock.ts';
import * as store from '../../db/calls.ts';
import { layersOverseen } from '../../domain/access/reach.ts';
import { checkAddress, type Service } from '../../domain/calls/service.ts';
import { callKindOf, serviceOf } from '../../domain/calls/settings.ts';
import type { NewEvent } from '../../domain/events.ts';
import { graphOf } from '../../domain/journeys/plan.ts';
import { limits } from '../../domain/limits.ts';
import { forbidden, invalid, notFound, refuseFaults, requireVersion } from '../../domain/refusal.ts';
import { listOf, quote } from '../../domain/wording.ts';
import { listActive } from '../configuration/index.ts';
import type { Change, Context, LiveContext, Platform } from '../context.ts';
import { urlFaults } from '../providers/index.ts';
import { transact } from '../transact.ts';
import { sandboxService } from './sandbox.ts';

const SECRET = 'service secret';

export interface ServiceRequest {
  url?: string;
  taskQueue?: string;
  /** With none, a service keeps the one that it has. */
  secret?: string;
  version?: number;
}

export interface OpenedService extends Service {
  secret: string;
}

function serviceEvent(action: string, id: string, values: { before?: Service; after?: Service }): NewEvent {
  // A URL's path or query often holds a token.
  const shown = (service?: Service): object | undefined =>
    service && {
      name: service.name,
      origin: service.url && new URL(service.url).origin,
      taskQueue: service.taskQueue,
    };
  return {
    type: `service:${action}`,
    resourceType: 'Service',
    resourceId: id,
    before: shown(values.before),
    after: shown(values.after),
  };
}

/** Only those who may change a service see its URL, which can hold a credential. */
export async function listServices(ctx: LiveContext): Promise<Service[]> {
  const stored: Service[] = await store.findServices(ctx.db, ctx.caller.tenantId);
  const sandbox = await sandboxService(ctx);
  const all = sandbox && !stored.some(({ name }) => name === sandbox.name) ? [...stored, sandbox] : stored;
  return ctx.caller.permissions.has('ServiceConfigurationEdit')
    ? all
    : all.map((each) => ({ ...each, url: null }));
}

export async function getService(ctx: LiveContext, id: string): Promise<Service> {
  const service = (await listServices(ctx)).find((each) => each.id === id);
  if (!service) throw notFound(`Service ${id}`);
  return service;
}

function opened({ vault }: Platform, stored: store.StoredService): OpenedService {
  return { ...stored, secret: vault.open(SECRET, stored.sealedSecret).toString() };
}

/** The tenant's own services, with their secrets. The sandbox is not among them. */
export async function openServices(ctx: LiveContext): Promise<OpenedService[]> {
  return (await store.findServices(ctx.db, ctx.caller.tenantId)).map((each) => opened(ctx, each));
}

/** The service that a task names, with its secret. */
export async function openService(
  platform: Platform,
  tenantId: string,
  name: string,
): Promise<OpenedService | undefined> {
  const [stored] = await store.findServices(platform.db, tenantId, { name });
  if (stored) return opened(platform, stored);
  const sandbox = await sandboxService(platform);
  return sandbox?.name === name ? sandbox : undefined;
}

/** A service is sent data of any client, so whoever chooses its address must not be limited by layers. */
function changeServices<T>(
  ctx: Context,
  work: (change: Change, all: store.StoredService[]) => Promise<T>,
): Promise<T> {
  if (layersOverseen(ctx.caller) !== null)
    throw forbidden(
      'Only a security administrator, or an API client that sees every access layer, can change services.',
    );
  return transact(ctx, async (change) => {
    await advisoryLock(change.db, 'services', change.caller.tenantId);
    return work(change, await store.findServices(change.db, change.caller.tenantId));
  });
}

function withId(all: readonly store.StoredService[], id: string): store.StoredService {
  const service = all.find((each) => each.id === id);
  if (!service) throw notFound(`Service ${id}`);
  return service;
}

function addressIn(ctx: LiveContext, { url, taskQueue }: ServiceRequest): Pick<Service, 'url' | 'taskQueue'> {
  refuseFaults([...checkAddress({ url, taskQueue }), ...urlFaults(ctx, { url })]);
  return { url: url || null, taskQueue: taskQueue || null };
}

export async function addService(
  ctx: LiveContext,
  request: ServiceRequest & { name: string; secret: string },
): Promise<string> {
  return changeServices(ctx, async (change, all) => {
    const name = request.name.trim();
    if (all.some((each) => each.name === name))
      throw invalid('name', 'DUPLICATE', 'is the name of another service.', name);
    if (all.length >= limits.services)
      throw invalid('name', 'TOO_LARGE', `a tenant has up to ${limits.services} services.`);
    const after = { id: randomUUID(), name, ...addressIn(ctx, request), version: 0 };
    const sealedSecret = ctx.vault.seal(SECRET, Buffer.from(request.secret));
    await store.saveService(change.db, change.caller.tenantId, { ...after, sealedSecret });
    change.record(serviceEvent('created', after.id, { after }));
    return after.id;
  });
}

/** Calls that are under way use the new address and secret from their next attempt. */
export async function changeService(
  ctx: LiveContext,
  id: string,
  request: ServiceRequest & { name?: string },
): Promise<void> {
  await changeServices(ctx, async (change, all) => {
    const before = withId(all, id);
    requireVersion(`The service ${quote(before.name)}`, before.version, request.version);
    if ((request.name?.trim() ?? before.name) !== before.name)
      throw invalid(
        'name',
        'READ_ONLY',
        'cannot change, because journey schemas refer to it. Add another service.',
      );
    const sealedSecret = request.secret
      ? ctx.vault.seal(SECRET, Buffer.from(request.secret))
      : before.sealedSecret;
    const after = { ...before, ...addressIn(ctx, request), sealedSecret, version: before.version + 1 };
    await store.saveService(change.db, change.caller.tenantId, after);
    change.record(serviceEvent('updated', id, { before, after }));
  });
}

export async function removeService(ctx: Context, id: string): Promise<void> {
  await changeServices(ctx, async (change, all) => {
    const before = withId(all, id);
    const users = (await listActive(change, 'journeySchema'))
      .filter(({ content }) =>
        graphOf(content).tasks.some(
          ({ definition }) => callKindOf(definition) && serviceOf(definition) === before.name,
        ),
      )
      .map(({ content }) => quote(content.name));
    if (users.length > 0)
      throw invalid(
        'id',
        'IN_USE',
        `${quote(before.name)} is called by ${listOf(users)}. Change those journeys first.`,
      );
    await store.deleteService(change.db, id);
    change.record(serviceEvent('deleted', id, { before }));
  });
}
