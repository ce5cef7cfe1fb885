import { createHash } from 'node:crypto';
import { findLists } from '../../db/lists.ts';
import { findListSets } from '../../db/screening/watermarks.ts';
import { canonicalJson, nonEmpty } from '../../domain/collections.ts';
import { builtInProvider, isMonitoring } from '../../domain/screening/provider.ts';
import {
  ASSESSMENT_VERSION,
  DEFAULT_WARNING_DAYS,
  judgingKinds,
  type Rules,
} from '../../domain/standing/file.ts';
import { getSettings, loadCatalog } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { listProviders } from '../screening/index.ts';

async function screeningRules(ctx: Context): Promise<Rules['screening']> {
  const ids = (await listProviders(ctx)).flatMap(({ content }) => (isMonitoring(content) ? content.id : []));
  const outside = ids.filter((id) => id !== builtInProvider.id);
  const sets = ids.includes(builtInProvider.id) ? await findListSets(ctx.db, ctx.caller.tenantId) : [];
  return {
    outside,
    listSets: sets
      // A firm that screens with outside providers alone need not load a list.
      .filter(
        ({ versions, missing }) =>
          outside.length === 0 || nonEmpty(versions) !== undefined || missing.length > 0,
      )
      .map(({ configurationSetId: id, versions, missing }) => ({
        id,
        isLoaded: missing.length === 0 && nonEmpty(versions) !== undefined,
      })),
  };
}

export async function loadRules(ctx: Context): Promise<Rules> {
  return {
    catalog: await loadCatalog(ctx),
    screening: await screeningRules(ctx),
    warningDays: (await getSettings(ctx)).documentWarningDays ?? DEFAULT_WARNING_DAYS,
  };
}

/** It changes whenever the same records could be judged differently. A new version of a list does not change it. */
export async function hashOfRules({ db, caller }: Context, { catalog, ...rest }: Rules): Promise<string> {
  const versions = judgingKinds.map((kind) => [...catalog[kind].values()].map(({ id }) => id).sort());
  const lists = (await findLists(db, caller.tenantId)).flatMap(({ name, restricts }) =>
    restricts === null ? [] : [[name, restricts]],
  );
  return createHash('sha256')
    .update(canonicalJson([ASSESSMENT_VERSION, versions, lists, rest]))
    .digest('base64url');
}
