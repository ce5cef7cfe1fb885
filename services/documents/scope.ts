import type { DocumentScope } from '../../db/documents.ts';
import { listFieldHistory } from '../../db/field-history.ts';
import { hiddenFrom, latestFields } from '../../domain/access/hidden-fields.ts';
import type { Catalog } from '../../domain/configuration/catalog.ts';
import type { Field } from '../../domain/policy/field.ts';
import type { PolicyVersion } from '../../domain/policy/policy.ts';
import { loadCatalog, publishedVersions } from '../configuration/index.ts';
import type { Context } from '../context.ts';

/** A catalog is replaced whenever a version takes effect. */
const known = new WeakMap<Catalog, Field[]>();

function requirementsOf({ content }: PolicyVersion): Field[] {
  return content.requirements.filter(({ type }) => type === 'Document' || type === 'eSignatureDocument');
}

async function readRequirements(ctx: Context, catalog: Catalog): Promise<Field[]> {
  const history = await listFieldHistory(ctx.db, ctx.caller.tenantId);
  const ids = history.filter(({ kind }) => kind === 'policy').map(({ id }) => id);
  const earlier = await publishedVersions(ctx, 'policy', ids);
  return latestFields([[...catalog.policy.values()].flatMap(requirementsOf), ...earlier.map(requirementsOf)]);
}

/** Which documents the caller may see. A requirement's layers hold in the whole tenant, as a field's do. */
export async function documentScope(ctx: Context, layers = ctx.caller.layers): Promise<DocumentScope> {
  const { tenantId } = ctx.caller;
  if (layers === null) return { tenantId, layers, hiddenRequirements: [] };
  const catalog = await loadCatalog(ctx);
  const fields = known.get(catalog) ?? (await readRequirements(ctx, catalog));
  known.set(catalog, fields);
  const { datakeys } = hiddenFrom(layers, { fields, collections: [] });
  return { tenantId, layers, hiddenRequirements: [...datakeys] };
}

/** The datakeys of the e-signature requirements in the tenant's active policies. */
export async function signatureDatakeys(ctx: Context): Promise<string[]> {
  const requirements = [...(await loadCatalog(ctx)).policy.values()].flatMap(
    ({ content }) => content.requirements,
  );
  return requirements.filter(({ type }) => type === 'eSignatureDocument').map(({ datakey }) => datakey);
}
