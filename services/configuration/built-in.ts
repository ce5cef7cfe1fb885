import { createHash } from 'node:crypto';
import { insertConfiguration, markConfigurationDeleted, saveVersion } from '../../db/configuration.ts';
import { canonicalJson } from '../../domain/collections.ts';
import { kinds, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import type { Version } from '../../domain/configuration/version.ts';
import type { Change } from '../context.ts';
import { publishedVersions, usePrivateCache } from './catalog.ts';

function idOf(content: unknown): string {
  const hex = createHash('sha256').update(canonicalJson(content)).digest('hex');
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}

/**
 * Configuration that Anteroom writes itself, stored so that records can pin it like any other. It is never active,
 * and is in no list. The same content is stored once.
 */
export async function builtInVersion<K extends Kind>(
  change: Change,
  kind: K,
  content: Contents[K],
): Promise<Version<Contents[K]>> {
  const { db, caller, now } = change;
  const id = idOf([caller.tenantId, kind, content]);
  const [stored] = await publishedVersions(change, kind, [id]);
  if (stored) return stored;

  const version: Version<Contents[K]> = {
    ...{ id, configurationId: id, number: 1, status: 'Archived', revision: 0, notes: null, content },
    ...{
      effectiveFrom: null,
      createdAt: now,
      publishedAt: now,
      archivedAt: now,
      authors: [],
      signatures: [],
    },
  };
  if (!(await insertConfiguration(db, caller.tenantId, kind, id, now))) return version;
  usePrivateCache(db);
  await markConfigurationDeleted(db, caller.tenantId, id, now);
  await saveVersion(db, caller.tenantId, kind, kinds[kind].identity(content), version);
  return version;
}
