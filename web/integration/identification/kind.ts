import type { Plain, RequestSchema } from '../../api/types.ts';
import type { Kind } from '../../configuration/kind.ts';
import { starter } from './schema.ts';

export type Policy = Plain<RequestSchema<'IdentificationPolicyVersion'>>;

export const identificationPolicies: Kind = {
  noun: 'identification policy',
  plural: 'Identification policies',
  purpose:
    'An identification policy says what a payment provider must know about the originator and the beneficiary of a transfer.',
  address: '/configuration/integration/identification',
  commands: '/api/v1/identification/policies',
  queries: '/api/v1/identification/policies',
  idName: 'policyId',
  permission: 'PolicyConfiguration',
  identity: [
    {
      member: 'name',
      label: 'Provider',
      description: 'The payment provider’s name, exactly as API requests spell it.',
    },
  ],
  blank: { supportedEndpoints: ['ORDER'], defaultSchema: starter },
};

export const endpoints = { ORDER: 'Order', QUOTE: 'Quote', RATE: 'Rate' };
