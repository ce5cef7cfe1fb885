import { Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import type { Journey } from '../journeys/journey.ts';
import { TextLink } from '../ui/links.tsx';
import { Loaded } from '../ui/states.tsx';

function AddedToProcess(process: { journeyId: string; processId: string }): ReactNode {
  const read = useGet(
    '/screeningquery/api/v3/scoped-entity/journey/{journeyId}/process/{processId}',
    process,
  );
  if (read.isPending) return null;
  return (
    <Loaded read={read} lines={1}>
      {(scope) => {
        const added = scope.filter(
          (each) => each.isInScopeByManualOverride && !each.isInScopeByScopingRulesRun,
        );
        return (
          added.length > 0 && (
            <Text size="sm" mt="sm">
              Added to this screening by hand:{' '}
              {added.map(({ id, legalEntityId, entityName }, index) => (
                <Fragment key={id}>
                  {index > 0 && ', '}
                  <TextLink to={`/clients/${legalEntityId}`}>{entityName || 'Unnamed'}</TextLink>
                </Fragment>
              ))}
            </Text>
          )
        );
      }}
    </Loaded>
  );
}

/** Those whom the journey screens although they are neither the client nor above it. */
export function AddedByHand({ journey }: { journey: Journey }): ReactNode {
  return journey.stages
    .flatMap(({ processes }) => processes)
    .filter(({ tasks }) => tasks.some(({ serviceName }) => serviceName === 'initiateScreening'))
    .map(({ id }) => <AddedToProcess key={id} journeyId={journey.id} processId={id} />);
}
