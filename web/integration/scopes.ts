import { own } from '../../domain/collections.ts';

const areas = {
  entitydata: 'Clients',
  journey: 'Journeys',
  policy: 'Policies',
  lookup: 'Lookups',
  association: 'Related parties',
  authorization: 'Users and teams',
  documents: 'Documents',
  externaldata: 'External data',
  product: 'Products and deals',
  reports: 'Reports',
  review: 'Reviews',
  risk: 'Risk',
  screening: 'Screening',
  audit: 'Audit trail',
  productpolicy: 'Product policies only',
  policyexternaladapter: 'Policy providers only',
};

const others = {
  'fenx.webhooks': 'Manage webhooks',
  'fenx.eventnotifications': 'Read notifications',
  'fenx.eventingress': 'Send events',
  'anteroom.verify-outside-journey': 'Verify without the journey',
  'anteroom.erase': 'Erase clients',
  'anteroom.restrict': 'Restrict clients and lift restrictions',
  'anteroom.services': 'Register the services that journeys call',
  'fenx.identity.usermanagement.read': 'List users',
  'fenx.identity.usermanagement.write': 'Create users',
  'fenx.all': 'Everything',
};

export function scopeInWords(scope: string): string {
  const [, area = '', access] = scope.split('.');
  return own(others, scope) ?? `${own(areas, area) ?? area}: ${access === 'read' ? 'read' : 'change'}`;
}
