import { Box, List, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { own } from '../../domain/collections.ts';
import { formatDate, inWords } from '../ui/format.ts';
import type { Match } from './batches.ts';
import { decidedAs, Grounds } from './decision-notes.tsx';

/** Fields whose names do not read well as they are. */
const fieldNames = {
  aliases: 'list of other names',
  ids: 'list of identifiers',
  addresses: 'list of addresses',
  associations: 'list of associates',
  categories: 'category',
  sources: 'list of programmes',
  sourcesInfo: 'description of its sources',
  additionalInfo: 'additional information',
  providerSourceName: 'source',
  entityType: 'type',
  externalId: 'record id',
  uniqueId: 'IMO number',
};

function changeInWords({ of, field, before, after }: Match['changes'][number]): string {
  if (field === 'found')
    return after === 'No'
      ? 'The search no longer finds the listed record.'
      : 'The search finds the listed record again.';
  if (field === 'flaggedForReview')
    return `The provider flagged the listed record for review on ${formatDate(after)}.`;
  const [was, is] = field === 'dateOfBirth' ? [formatDate(before), formatDate(after)] : [before, after];
  if (of === 'Party' && field === 'name')
    return `The party has a new name, “${is}”.${was && ` It was screened as “${was}”.`}`;
  const name = own(fieldNames, field) ?? inWords(field.replace(/ISO\d$/, 'Code')).toLowerCase();
  const subject = `${of === 'Party' ? 'The party’s' : 'The listed record’s'} ${name}`;
  if (!was) return `${subject} was added: “${is}”.`;
  return is ? `${subject} changed from “${was}” to “${is}”.` : `${subject} was removed. It was “${was}”.`;
}

export function ChangeList({ changes }: Pick<Match, 'changes'>): ReactNode {
  if (changes.length === 0) return null;
  return (
    <>
      <Text size="sm" fw={500} mt={6}>
        What has changed
      </Text>
      <List size="sm">
        {changes.map((change, index) => (
          <List.Item key={index}>{changeInWords(change)}</List.Item>
        ))}
      </List>
    </>
  );
}

/** The decision that was made on another copy of this match, perhaps for another client. */
export function EarlierDecision({ match }: { match: Match }): ReactNode {
  const { earlierDecision: earlier, carriedFromMatchId, decidedAt, changes } = match;
  // A decision that was carried over is shown as the match's own.
  if (!earlier || earlier.matchId === carriedFromMatchId) return null;
  const isLater = decidedAt !== null && earlier.decidedAt > decidedAt;
  return (
    <Box px="md" py="xs" style={{ borderBottom: '1px solid var(--line)' }}>
      <Title order={3} mb={2}>
        {isLater ? 'Later decision in another screening' : 'Earlier decision'}: {decidedAs[earlier.status]}
      </Title>
      <Grounds decision={earlier} />
      <ChangeList changes={changes} />
    </Box>
  );
}
