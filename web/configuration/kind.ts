import { useMemo } from 'react';
import { useGet, type Read } from '../api/hooks.ts';
import type { PathOf, Plain, RequestSchema } from '../api/types.ts';
import { plain } from './edits.ts';

export const VERSION = '/{id}/version/{versionNumber}';

type RootOf<Path, End extends string> = Path extends `${infer Root}${End}` ? Root : never;

/** What every version of every kind shows. */
export type Head = Pick<
  Plain<RequestSchema<'LookupVersion'>>,
  'versionNumber' | 'status' | 'isActive' | 'notes' | 'effectiveFrom' | 'effectiveUntil' | 'version'
> &
  Pick<Plain<RequestSchema<'LookupVersion'>>, 'publicationDate' | 'created' | 'signees'>;

export interface Family {
  id: string;
  name: string;
  jurisdiction?: string;
  versions: Head[];
}

/** All that the shared screens need to know about a kind of versioned configuration. */
export interface Kind {
  noun: string;
  plural: string;
  /** Explains the kind in the empty state of its list. */
  purpose: string;
  /** Its list is here, and a version at `address/id/number`. */
  address: string;
  commands: RootOf<PathOf<'put'>, `${typeof VERSION}/sign`>;
  queries: RootOf<PathOf<'get'>, `${typeof VERSION}/changes`>;
  /** True if the route for submitting ends in `/submit`. */
  shortSubmit?: true;
  /** The member of a version that holds the configuration's id. */
  idName: string;
  /** The start of its permissions' names, as `Lookup` is of `LookupEdit`. */
  permission: string;
  /** The fields of the dialog that creates or copies a configuration. The first is its name. */
  identity: [Identity, ...Identity[]];
  /** What a new one starts with, beside its identity. */
  blank?: object;
}

export interface Identity {
  member: string;
  label: string;
  description?: string;
  /** If set, the field is a dropdown of these options. */
  useOptions?: () => { value: string; label: string }[] | undefined;
}

export function isOpen({ status }: Head): boolean {
  return status === 'Draft' || status === 'Pending' || status === 'Rejected';
}

/** The status to show, which tells the active version from others that were published. */
export function versionStatusOf({ status, isActive, effectiveFrom = '' }: Head): string | undefined {
  if (status !== 'Published') return status;
  if (isActive) return 'Active';
  return Date.parse(effectiveFrom) > Date.now() ? 'Scheduled' : 'Superseded';
}

export function useFamilies({ queries }: Pick<Kind, 'queries'>): Read<Family[]> {
  const read = useGet(`${queries}/lite`, {});
  const data = useMemo(
    () =>
      (plain(read.data) as Family[] | undefined)
        ?.map((family) => ({
          ...family,
          versions: family.versions.filter(({ status }) => status !== 'Deleted'),
        }))
        .filter(({ versions }) => versions.length > 0)
        .sort((a, b) => a.name.localeCompare(b.name)),
    [read.data],
  );
  return { ...read, data } as Read<Family[]>;
}

/** For a dropdown. One without an active version says so, since nothing that uses it can be submitted. */
export function useOptionsOf(queries: Kind['queries']): { value: string; label: string }[] {
  return (useFamilies({ queries }).data ?? []).map(({ id, name, versions }) => ({
    value: id,
    label: versions.some(({ isActive }) => isActive) ? name : `${name} (not active)`,
  }));
}
