import { unique, type Dict } from '../../../domain/collections.ts';
import type { Lookup } from '../../../domain/lookups/lookup.ts';
import { fault, isRefusal, notFound, refuseFaults } from '../../../domain/refusal.ts';
import { isGuid } from '../../../domain/scalars.ts';
import { didYouMean, quote } from '../../../domain/wording.ts';
import { getVersion, headsOf, listVersions, type ListedVersion } from '../read.ts';
import type { Context } from '../../context.ts';

/** The current version of each lookup that has one of these names. */
export async function lookupsNamed(
  ctx: Context,
  names: readonly string[],
): Promise<ListedVersion<'lookup'>[]> {
  const all = await listVersions(ctx, 'lookup', 'current');
  return unique(names).flatMap((name) => all.filter(({ content }) => content.name === name));
}

/** The numbered version of each id. With `orActive`, the active one stands in for a number that does not exist. */
export async function numberedVersions<K extends 'lookup' | 'link'>(
  ctx: Context,
  kind: K,
  numbers: Dict<number>,
  orActive: boolean,
): Promise<ListedVersion<K>[]> {
  const found = [];
  for (const [id, number] of Object.entries(numbers)) {
    if (!isGuid(id)) throw notFound(`The id ${quote(id)}`);
    const version = await getVersion(ctx, kind, { id, number }).catch(async (error: unknown) => {
      const current =
        orActive && isRefusal(error, 'notFound') ? await getVersion(ctx, kind, { id }) : undefined;
      if (!current?.isActive) throw error;
      return current;
    });
    found.push(version);
  }
  return found;
}

export async function lookupWithColumns(
  ctx: Context,
  id: string,
  names: readonly string[],
): Promise<ListedVersion<'lookup'>> {
  const version = await getVersion(ctx, 'lookup', { id });
  const { name, columns = [] }: Lookup = version.content;
  const known = columns.map((column) => column.name);
  refuseFaults(
    names
      .filter((each) => !known.includes(each))
      .map((each) =>
        fault(
          'columnNames',
          'INVALID_VALUE',
          `the lookup ${quote(name)} has no column ${quote(each)}.${didYouMean(each, known)}`,
          each,
        ),
      ),
  );
  return {
    ...version,
    content: { ...version.content, columns: columns.filter((column) => names.includes(column.name)) },
  };
}

/** The current version of each linked lookup that has this lookup as its parent or its child. */
export async function linksOfLookup(ctx: Context, id: string): Promise<ListedVersion<'link'>[]> {
  await headsOf(ctx, 'lookup', id);
  const links = await listVersions(ctx, 'link', 'current');
  return links.filter(({ content }) => content.parentLookup === id || content.childLookup === id);
}
