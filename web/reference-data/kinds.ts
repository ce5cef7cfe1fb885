import { useOptionsOf, type Kind } from '../configuration/kind.ts';

export const lookups: Kind = {
  noun: 'lookup',
  plural: 'Lookups',
  purpose: 'A lookup is the list of values that a dropdown offers.',
  address: '/configuration/reference-data/lookups',
  commands: '/lookupcommand/api/lookup',
  queries: '/lookupquery/api/lookup',
  idName: 'lookupId',
  permission: 'Lookup',
  identity: [{ member: 'lookupName', label: 'Name' }],
  blank: { values: [] },
};

const useOptions = (): ReturnType<typeof useOptionsOf> => useOptionsOf(lookups.queries);

export const links: Kind = {
  noun: 'linked lookup',
  plural: 'Linked lookups',
  purpose: 'A linked lookup lets the choice in one dropdown narrow the choices of another.',
  address: '/configuration/reference-data/linked-lookups',
  commands: '/lookupcommand/api/lookuplink',
  queries: '/lookupquery/api/lookuplink',
  shortSubmit: true,
  idName: 'lookupLinkId',
  permission: 'Lookup',
  identity: [
    { member: 'name', label: 'Name' },
    {
      member: 'parentLookupId',
      label: 'Parent lookup',
      description: 'The list that users choose from first.',
      useOptions,
    },
    {
      member: 'childLookupId',
      label: 'Child lookup',
      description: 'The list whose choices depend on the parent value.',
      useOptions,
    },
  ],
};
