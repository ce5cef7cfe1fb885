import { unique } from '../../domain/collections.ts';
import { useGet } from '../api/hooks.ts';
import type { Kind } from '../configuration/kind.ts';
import { useCan } from '../session/session.ts';

const name = { member: 'name', label: 'Name' };

/** Drafts' types too. Undefined for someone who may not read journey schemas, and so types one. */
export function useJourneyTypes(): { value: string; label: string }[] | undefined {
  const may = useCan()('JourneyBuilderAccess');
  const schemas = useGet('/journeyquery/api/journey-schema/lite', may ? {} : null).data ?? [];
  const current = schemas.flatMap(({ versions }) => versions).filter(({ status }) => status !== 'Deleted');
  const types = unique(current.flatMap(({ type }) => type ?? [])).sort();
  return may ? types.map((type) => ({ value: type, label: type })) : undefined;
}

export const journeySchemas: Kind = {
  noun: 'journey',
  plural: 'Journeys',
  purpose: 'A journey is the stages and tasks that a client is taken through.',
  address: '/configuration/journeys/schemas',
  commands: '/journeycommand/api/journey-schema',
  queries: '/journeyquery/api/journey-schema',
  idName: 'journeySchemaId',
  permission: 'JourneyBuilder',
  identity: [
    name,
    {
      member: 'type',
      label: 'Journey type',
      description:
        'What people choose when they start it. "Onboard", "offboard" or "review" in it sets its purpose.',
    },
  ],
};

export const reviewRules: Kind = {
  noun: 'review rule',
  plural: 'Review rules',
  purpose: 'A review rule says when a client is due to be looked at again, and in which journey.',
  address: '/configuration/journeys/review-rules',
  commands: '/reviewcommand/api/entity-rule',
  queries: '/reviewquery/api/entity-rule',
  idName: 'ruleId',
  permission: 'ReviewConfiguration',
  identity: [name, { member: 'journeyType', label: 'Journey type', useOptions: useJourneyTypes }],
};
