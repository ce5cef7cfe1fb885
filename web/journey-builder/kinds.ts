import { unique } from '../../domain/collections.ts';
import { useGet } from '../api/hooks.ts';
import type { Kind } from '../configuration/kind.ts';
import { useCan } from '../session/session.ts';

const name = { member: 'name', label: 'Name' };

/** Includes the types of drafts. Undefined if the user may not read journey schemas, and must type the name. */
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
        'The name that users choose when they start the journey. Include "onboard", "offboard" or "review" to make it that kind of journey. "Refresh" also means a review, and anything else is maintenance.',
    },
  ],
};

export const reviewRules: Kind = {
  noun: 'review rule',
  plural: 'Review rules',
  purpose: 'A review rule says when a client’s next review is due, and which journey it starts.',
  address: '/configuration/journeys/review-rules',
  commands: '/reviewcommand/api/entity-rule',
  queries: '/reviewquery/api/entity-rule',
  idName: 'ruleId',
  permission: 'ReviewConfiguration',
  identity: [name, { member: 'journeyType', label: 'Journey type', useOptions: useJourneyTypes }],
};
