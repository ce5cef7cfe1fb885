import { findRequests, type RequestFilter } from '../../db/change-requests.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import type { ChangeRequest } from '../../domain/change-requests/request.ts';
import { nameOf } from '../../domain/entities/name.ts';
import type { Slice } from '../../domain/overview.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { describeChange, kindNames, requestKinds } from './kinds.ts';

interface ShownRequest extends ChangeRequest {
  label: string;
  description: string;
  entityName: string | null;
  mayDecide: boolean;
  mayWithdraw: boolean;
}

/** Of the kinds that the caller may decide or read. */
export async function listRequests(
  ctx: Context,
  { from = 0, size = 50, ...filter }: RequestFilter & Partial<Slice>,
): Promise<{ items: ShownRequest[]; hasMore: boolean }> {
  const { actor, permissions } = ctx.caller;
  const kinds = kindNames.filter((kind) => {
    const { permission, readPermission } = requestKinds[kind];
    return permissions.has(permission) || permissions.has(readPermission);
  });
  const rows = await findRequests(ctx.db, ctx.caller, kinds, filter, { from, size: size + 1 });
  const hidden = await hiddenFields(ctx);
  const items = rows.slice(0, size).map(({ nameParts, ...request }) => {
    const { label, permission } = requestKinds[request.kind];
    const isOpen = request.status === 'Waiting' && actor.kind === 'user';
    const isOwn = request.askedBy === actor.id;
    return {
      ...request,
      label,
      description: describeChange(request),
      entityName: request.entityId && nameOf(concealProperties(hidden, nameParts)),
      mayDecide: isOpen && !isOwn && permissions.has(permission),
      mayWithdraw: isOpen && isOwn,
    };
  });
  return { items, hasMore: rows.length > size };
}
