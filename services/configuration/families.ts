import { groupBy } from '../../domain/collections.ts';
import { kindNames, type Contents, type Kind, type Rename } from '../../domain/configuration/kinds.ts';
import {
  activeVersion,
  isOpen,
  scheduledVersions,
  type Version,
} from '../../domain/configuration/version.ts';
import type { Context } from '../context.ts';
import { listVersions } from './read.ts';

/** The versions of one configuration that matter to its file. */
export interface Family<K extends Kind = Kind> {
  kind: K;
  id: string;
  active?: Version<Contents[K]>;
  /** Approved for later dates, in the order in which they take effect. */
  scheduled: Version<Contents[K]>[];
  /** A draft, or a version that waits for approval. */
  open?: Version<Contents[K]>;
  /** The version whose name files know it by. */
  current: Version<Contents[K]>;
}

export async function readFamilies(ctx: Context, now: string): Promise<Family[]> {
  const families: Family[] = [];
  for (const kind of kindNames) {
    const all = await listVersions(ctx, kind, 'all');
    for (const [id, versions] of groupBy(all, (each) => each.configurationId)) {
      const active = activeVersion(versions, now);
      const scheduled = scheduledVersions(versions, now);
      const current = active ?? scheduled[0] ?? versions.at(-1) ?? versions[0];
      families.push({ kind, id, active, scheduled, open: versions.find(isOpen), current });
    }
  }
  return families;
}

export function namerOf(known: readonly { id: string; content: { name: string } }[]): Rename {
  const names = new Map(known.map(({ id, content }) => [id, content.name]));
  return (_kind, id) => names.get(id) ?? id;
}
