import { notFound } from '../../domain/refusal.ts';
import {
  described,
  Id,
  Instant,
  List,
  Name,
  named,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { ownTenant } from '../../services/access/index.ts';
import type { Context } from '../../services/context.ts';
import { route, type Route } from '../http/route.ts';

const TenantShown = named(
  'Tenant',
  Shape(
    { id: Id, name: Name, createdOn: Instant },
    {
      lastEditedOn: described(Instant, "Null, since a tenant's name never changes."),
      activeServiceIds: described(List(Text()), 'Empty, since no part of Anteroom has to be turned on.'),
    },
  ),
);

async function showTenant(ctx: Context): Promise<Static<typeof TenantShown>> {
  const { id, name, createdAt } = await ownTenant(ctx);
  return { id, name, createdOn: createdAt };
}

/** A caller has one tenant, and finds no other. */
function routesOf(segment: string, noun: string): Route[] {
  const query = { method: 'get', permission: 'SignedIn', status: 200 } as const;
  return [
    route({
      ...query,
      path: `/tenantquery/api/${segment}`,
      summary: `List your ${noun}s`,
      query: Shape({}, { ids: described(List(Text()), 'Separated by commas, or repeated.') }),
      response: List(TenantShown),
      async handle(ctx, { query: { ids = [] } }) {
        const wanted = ids.flatMap((each) => each.toLowerCase().match(/[^\s,]+/g) ?? []);
        return wanted.length === 0 || wanted.includes(ctx.caller.tenantId) ? [await showTenant(ctx)] : [];
      },
    }),
    route({
      ...query,
      path: `/tenantquery/api/${segment}/:tenantId`,
      summary: `Get your ${noun}`,
      params: Shape({ tenantId: Id }),
      response: TenantShown,
      async handle(ctx, { params: { tenantId } }) {
        if (tenantId !== ctx.caller.tenantId) throw notFound(`Tenant ${tenantId}`);
        return showTenant(ctx);
      },
    }),
  ];
}

export const tenantRoutes = [...routesOf('tenant', 'tenant'), ...routesOf('basetenant', 'base tenant')];
