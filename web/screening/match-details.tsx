import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Section } from '../ui/page.tsx';
import { isCurrent, providerName, type Hit } from './batches.ts';
import { Comparison } from './comparison.tsx';
import { decidedAs, DecisionChips, DecisionNote } from './decision-notes.tsx';
import { EarlierDecision } from './earlier-decision.tsx';
import { versionsText } from './searches.tsx';

/** One match: its decisions, and the party beside the listed record. */
export function MatchDetails({ hit, actions }: { hit: Hit; actions: ReactNode }): ReactNode {
  const { batch, entity, match } = hit;
  const { providerId, status, matchData: listed } = match;
  const versions = batch.providers
    .flatMap(({ id, listVersions }) => (id === providerId ? listVersions : []))
    .filter(({ list }) => !listed.list || list === listed.list);
  const cases = entity.externalIds.filter(
    ({ source, name }) => source === providerId && match.entityAliasIds.includes(name),
  );
  const results = listed.externalIds.flatMap(({ value }) => value ?? []);
  const isOld = !isCurrent(hit);
  return (
    <Section
      title={listed.name ?? 'Listed record'}
      chips={<DecisionChips hit={hit} />}
      actions={actions}
      flush
    >
      {(isOld || status !== 'Unresolved') && (
        <Box px="md" py="xs" bg="var(--canvas)">
          {isOld && (
            <Text size="sm" fw={500}>
              This is an old copy of the match, and cannot be decided.
              {status !== 'Unresolved' && ` Before it was replaced, it was ${decidedAs[status]}:`}
            </Text>
          )}
          <DecisionNote match={match} />
        </Box>
      )}
      {!isOld && <EarlierDecision match={match} />}
      <Comparison
        subject={entity}
        listed={{ ...listed, entityAliasIds: match.entityAliasIds }}
        facts={[
          ['Provider', providerName(providerId)],
          versions.length > 0 && ['List version', versionsText(versions)],
          cases.length > 0 && ['Case ids', cases.map(({ value }) => value).join(', ')],
          results.length > 0 && ['Result ids', results.join(', ')],
        ]}
      />
    </Section>
  );
}
