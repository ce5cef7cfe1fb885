import type { Kind } from '../configuration/kind.ts';

const name = { member: 'name', label: 'Name' };
const jurisdiction = {
  member: 'jurisdiction',
  label: 'Jurisdiction',
  description: 'A country, a regulation or a booking centre. "Global" applies to everyone.',
};

export const clientPolicies: Kind = {
  noun: 'policy',
  plural: 'Client policies',
  purpose: 'A policy says what must be known about the clients of one jurisdiction.',
  address: '/configuration/policies/client',
  commands: '/policycommand/api/requirement-set',
  queries: '/policyquery/api/v2/requirement-set',
  idName: 'setId',
  permission: 'PolicyConfiguration',
  identity: [name, jurisdiction],
};

export const productPolicies: Kind = {
  ...clientPolicies,
  noun: 'product policy',
  plural: 'Product policies',
  purpose: "A product policy says what must be known about each of a client's products.",
  address: '/configuration/policies/product',
  commands: '/productpolicycommand/api/product-requirement-set',
  queries: '/productpolicyquery/api/product-requirement-set',
};

export const dealPolicies: Kind = {
  ...clientPolicies,
  noun: 'deal policy',
  plural: 'Deal policies',
  purpose: 'A deal policy says what must be known about one kind of deal.',
  address: '/configuration/policies/deal',
  commands: '/dealscommand/api/requirement-set',
  queries: '/dealsquery/api/requirement-set',
  idName: 'requirementSetId',
  identity: [name],
};

export const dataGroups: Kind = {
  noun: 'data group',
  plural: 'Data groups',
  purpose: 'A data group is a set of fields that repeats, such as an address.',
  address: '/configuration/reference-data/data-groups',
  commands: '/policycommand/api/data-group',
  queries: '/policyquery/api/v2/data-group',
  idName: 'groupId',
  permission: 'PolicyConfiguration',
  identity: [name],
};
