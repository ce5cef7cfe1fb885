import { randomUUID } from 'node:crypto';
import { csvOfCopy } from '../../adapters/reports/csv.ts';
import { prepareQuery } from '../../adapters/reports/prepare.ts';
import { dropGrant, takeGrant, type Grant } from '../../db/reports/role.ts';
import { openSession, QueryError } from '../../db/reports/session.ts';
import type { HiddenFields } from '../../domain/access/hidden-fields.ts';
import type { Dict } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, throttled } from '../../domain/refusal.ts';
import { requireParameters, type Query } from '../../domain/reports/report.ts';
import { hiddenMembers } from '../../domain/screening/subject-of-entity.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context, LiveContext } from '../context.ts';
import { documentScope } from '../documents/index.ts';
import { transact } from '../transact.ts';
import { listTables } from './schema.ts';

const AT_ONCE = { runs: { forTenant: 2, inAll: 6 }, previews: { forTenant: 3, inAll: 8 } };

export interface Execution extends Query {
  seconds: number;
  /** A preview stops at this many rows. A run fails past its limit. */
  previewRows?: number;
  signal?: AbortSignal;
}

async function grantFor(ctx: Context, { seconds, previewRows }: Execution): Promise<Grant> {
  const { tenantId, layers } = ctx.caller;
  const [entity, product, deal] = [
    await hiddenFields(ctx),
    await hiddenFields(ctx, 'productPolicy'),
    await hiddenFields(ctx, 'dealPolicy'),
  ];
  const cellsOf = ({ cells }: HiddenFields): Dict<string[]> =>
    Object.fromEntries([...cells].map(([datakey, keys]) => [datakey, [...keys]]));
  return {
    id: randomUUID(),
    tenantId,
    isPreview: previewRows !== undefined,
    geographic: layers?.geographic ?? null,
    business: layers?.businessRelated ?? null,
    entityKeys: [...entity.datakeys],
    entityCells: cellsOf(entity),
    productKeys: [...product.datakeys],
    productCells: cellsOf(product),
    dealKeys: [...deal.datakeys],
    dealCells: cellsOf(deal),
    documentKeys: (await documentScope(ctx)).hiddenRequirements,
    criteriaKeys: hiddenMembers(entity),
    // Well after the query is stopped: a grant that ran out under it would make rows vanish without an error.
    expiresAt: new Date(Date.now() + seconds * 1000 + 3_600_000).toISOString(),
  };
}

/** Runs a query as the caller, behind both walls, and hands its CSV to `consume`. Undefined while too many are running. */
export async function execute<T>(
  ctx: LiveContext,
  execution: Execution,
  consume: (csv: AsyncIterable<Buffer>, rows: () => number) => Promise<T>,
): Promise<T | undefined> {
  const { sqlDialect, seconds, previewRows } = execution;
  const query = await prepareQuery(execution, await listTables(ctx));
  const grant = await grantFor(ctx, execution);
  const session = await openSession(await ctx.reportingUrl(), seconds, sqlDialect);
  const late = AbortSignal.timeout(Math.ceil(seconds * 1000));
  const signals = [late, execution.signal ?? []].flat();
  try {
    if (
      execution.signal?.aborted ||
      !(await takeGrant(ctx.db, session.pid, grant, grant.isPreview ? AT_ONCE.previews : AT_ONCE.runs))
    )
      return undefined;
    for (const signal of signals) signal.addEventListener('abort', session.close);
    const { columns, rows } = await session.run(
      query.preamble,
      query.text,
      previewRows ?? limits.reportRows + 1,
    );
    let count = 0;
    const csv = csvOfCopy(columns.map(query.nameOf), rows, (more) => {
      count += more;
      if (count > limits.reportRows)
        throw invalid('sqlQuery', 'TOO_LARGE', `gives more rows than the limit of ${limits.reportRows}.`);
    });
    return await consume(csv, () => count);
  } catch (error) {
    if (late.aborted) throw invalid('sqlQuery', 'TIMEOUT', `ran for longer than the limit of ${seconds} s.`);
    throw error instanceof QueryError ? query.refusalAt(error.message, error.at) : error;
  } finally {
    for (const signal of signals) signal.removeEventListener('abort', session.close);
    session.close();
    await dropGrant(ctx.db, grant.id);
  }
}

const PREVIEW = { previewRows: 5, seconds: 5 };

export async function preview(ctx: LiveContext, query: Query): Promise<string> {
  requireParameters(query.sqlQuery, query.parameters);
  const { tenantId } = ctx.caller;
  await transact(ctx, async ({ record }) => {
    record({ type: 'report:previewed', resourceType: 'Report', resourceId: tenantId });
  });
  const csv = await execute(ctx, { ...query, ...PREVIEW }, async (pieces) => {
    let text = '';
    for await (const piece of pieces) text += piece.toString();
    return text;
  });
  if (csv === undefined) throw throttled('Too many previews are running.', 1);
  return csv;
}
