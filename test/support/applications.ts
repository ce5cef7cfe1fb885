import { randomUUID } from 'node:crypto';
import { company } from './cases.ts';
import type { Client } from './client.ts';
import { pdf } from './documents.ts';

export const APPLICATIONS = '/api/v1/applications';
export const STRAIGHT_THROUGH = 'Straight-Through Onboarding';

export const person = (firstName: string, more = {}) => ({
  firstName,
  lastName: 'Example',
  dateOfBirth: '1970-01-01',
  country: 'France',
  ...more,
});

export const scan = (owner: string, documentType = 'Passport') => ({
  owner,
  documentType,
  fileName: 'scan.pdf',
  content: pdf(owner).toString('base64'),
});

export const holding = (source: string, ownershipPercentage: number) => ({
  source,
  target: 'client',
  type: 'Shareholder',
  ownershipPercentage,
});

/** A complete company with two owners and three documents. */
export function companyApplication(values = {}, ada = {}): any {
  return {
    journeyType: STRAIGHT_THROUGH,
    client: {
      type: 'Company',
      alternateId: `customer-${randomUUID().slice(0, 8)}`,
      properties: { ...company, ...values },
    },
    parties: [
      { ref: 'ada', type: 'Individual', properties: person('Ada', ada) },
      { ref: 'bo', type: 'Individual', properties: person('Bo') },
    ],
    associations: [holding('ada', 60), holding('bo', 40)],
    documents: [scan('client', 'Certificate of Incorporation'), scan('ada'), scan('bo')],
  };
}

export const settled = (api: Client, { id }: { id: string }) => api.get(`${APPLICATIONS}/${id}?wait=50`);

/** Sends it, and waits until it is no longer processing. */
export const apply = async (api: Client, application: object) =>
  settled(api, await api.post(APPLICATIONS, application));

export const amend = (api: Client, { id }: { id: string }, contents: object) =>
  api.call('PATCH', `${APPLICATIONS}/${id}`, contents);
