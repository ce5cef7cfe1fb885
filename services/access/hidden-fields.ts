import { listFieldHistory } from '../../db/field-history.ts';
import {
  hiddenFrom,
  latestFields,
  nothingHidden,
  type Definitions,
  type HiddenFields,
} from '../../domain/access/hidden-fields.ts';
import { groupBy, unique } from '../../domain/collections.ts';
import { catalogFor, type Catalog } from '../../domain/configuration/catalog.ts';
import { dataRequirements, type PolicyKind } from '../../domain/policy/policy.ts';
import { loadCatalog, publishedVersions } from '../configuration/index.ts';
import type { Context } from '../context.ts';

/** A catalog is replaced whenever a version takes effect. */
const known = new WeakMap<Catalog, Definitions>();

async function readDefinitions(ctx: Context, catalog: Catalog, policyKind: PolicyKind): Promise<Definitions> {
  const history = await listFieldHistory(ctx.db, ctx.caller.tenantId, policyKind);
  if (history.length === 0) return { fields: [], collections: [] };
  const idsOf = (kind: string): string[] => history.filter((each) => each.kind === kind).map(({ id }) => id);
  const policies = await publishedVersions(ctx, policyKind, idsOf(policyKind));
  const groups = await publishedVersions(ctx, 'dataGroup', idsOf('dataGroup'));

  const active = [...catalog.policy.values()].flatMap(({ content }) => dataRequirements(content));
  const requirements = [active, ...policies.map(({ content }) => dataRequirements(content))];
  const users = groupBy(requirements.flat(), ({ dataGroup }) => dataGroup);
  const versions = groupBy([...catalog.dataGroup.values(), ...groups], (each) => each.configurationId);
  const collections = [...versions].flatMap(([id, newestFirst]) => {
    const fields = latestFields(newestFirst.map(({ content }) => content.fields));
    const { primaryField } = newestFirst[0].content;
    const datakeys = unique((users.get(id) ?? []).map(({ datakey }) => datakey));
    return datakeys.map((datakey) => ({ datakey, primaryField, fields }));
  });
  return { fields: latestFields(requirements), collections };
}

/**
 * The datakeys, and the fields of rows, that the caller may not see. They are the same for every record of
 * a kind, so a query can leave them out. Whatever shows, searches or counts values asks here first.
 */
export async function hiddenFields(ctx: Context, kind: PolicyKind = 'policy'): Promise<HiddenFields> {
  const { layers } = ctx.caller;
  if (layers === null) return nothingHidden;
  const catalog = catalogFor(await loadCatalog(ctx), kind);
  const definitions = known.get(catalog) ?? (await readDefinitions(ctx, catalog, kind));
  known.set(catalog, definitions);
  return hiddenFrom(layers, definitions);
}
