import { requirePermission } from '../../domain/access/caller.ts';
import { hidesAnything } from '../../domain/access/hidden-fields.ts';
import { forbidden } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';

/** A draft policy can test any field, so even a count of the clients that it affects gives values away. */
export async function maySeeResults(ctx: Context): Promise<boolean> {
  return ctx.caller.permissions.has('EntityDataAccessAndSearch') && !hidesAnything(await hiddenFields(ctx));
}

export async function requireResultsVisible(ctx: Context): Promise<void> {
  requirePermission(ctx.caller, 'EntityDataAccessAndSearch');
  if (await maySeeResults(ctx)) return;
  throw forbidden(
    'An impact analysis reads every field, and some are in access layers that you do not hold.',
  );
}
