import { Alert, Box, Group, Text } from '@mantine/core';
import { ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { Chip, Status } from '../ui/chip.tsx';
import { counted } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Empty } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { batchAddress, hasAnswered } from './batches.ts';
import type { ClientScreeningFacts, CurrentMatch } from './client-reads.ts';
import { Score } from './score.tsx';
import { Grounds } from './decision-notes.tsx';

function Standing({ match, isClient }: { match: CurrentMatch; isClient: boolean }): ReactNode {
  const { status, confirmed, batchId, decidedAt } = match;
  return (
    <>
      <Group gap={4}>
        <Status of={status} />
        {confirmed && status !== 'Match' && <Chip tone="bad">Still counts as confirmed</Chip>}
        {isClient && !batchId && status !== 'No Match' && <Chip tone="busy">Alert due</Chip>}
      </Group>
      {decidedAt && <Grounds decision={match} />}
    </>
  );
}

/** Why the list may not be the whole truth. */
function warningsOf({ items, hiddenCount, batches, screenedAt }: ClientScreeningFacts): string[] {
  const open = batches.filter(({ status }) => status === 'Open');
  const holdsMatches = open.some((each) => each.unresolvedMatchesCount + each.trueMatchesCount > 0);
  const hidden = counted(hiddenCount, 'unresolved or confirmed match', 'unresolved or confirmed matches');
  return [
    !screenedAt && items.length + hiddenCount > 0 && 'This party itself has never been screened.',
    hiddenCount > 0 && `Related parties outside your access layers have ${hidden}.`,
    !open.every(hasAnswered) && 'A search has failed or is still running, so there may be more matches.',
    items.length === 0 && holdsMatches && 'An open batch below holds unresolved or confirmed matches.',
  ].filter((each) => each !== false);
}

function NothingFound({ screenedAt }: { screenedAt: string | undefined }): ReactNode {
  const coverage = <TextLink to="/screening/coverage">Coverage</TextLink>;
  return screenedAt ? (
    <Empty icon={ScanSearch} title="Screening has found no current match">
      This party was last screened on <When at={screenedAt} />. A related party may not have been screened
      yet. {coverage} lists those.
    </Empty>
  ) : (
    <Empty icon={ScanSearch} title="Never screened">
      Nobody knows yet whether this party is on a list. {coverage} gives the reason for each client.
    </Empty>
  );
}

interface Props {
  facts: ClientScreeningFacts;
  /** Only a client gets alerts. Those about a related party go to its clients. */
  isClient: boolean;
  /** The last read failed, so an empty list proves nothing. */
  isStale: boolean;
}

/** The matches on a client and its related parties as they stand today, whichever batch showed them. */
export function CurrentMatchTable({ facts, isClient, isStale }: Props): ReactNode {
  const warnings = warningsOf(facts);
  return (
    <>
      {warnings.length > 0 && (
        <Box p="md">
          <Alert color="yellow" title="This list is incomplete" p="sm">
            {warnings.map((warning) => (
              <div key={warning}>{warning}</div>
            ))}
          </Alert>
        </Box>
      )}
      <DataTable
        rows={facts.items}
        keyOf={(_match, index) => index}
        empty={warnings.length > 0 || isStale ? null : <NothingFound screenedAt={facts.screenedAt} />}
        columns={[
          {
            title: 'Party',
            cell: ({ entityId, entityName }) => (
              <TextLink to={`/clients/${entityId}/screening`}>{entityName ?? 'Unnamed'}</TextLink>
            ),
          },
          {
            title: 'Listed record',
            cell: ({ batchId, matchId, listedName, source, categories }) => (
              <>
                {batchId ? (
                  <TextLink to={batchAddress(batchId, matchId ?? undefined)}>
                    {listedName ?? 'Unnamed'}
                  </TextLink>
                ) : (
                  (listedName ?? 'Unnamed')
                )}
                <Text size="xs" c="dimmed">
                  {[source, ...categories].filter(Boolean).join(' · ')}
                </Text>
              </>
            ),
          },
          { title: 'Score', align: 'right', cell: (match) => <Score of={match} /> },
          { title: 'Decision', width: '38%', cell: (match) => <Standing {...{ match, isClient }} /> },
        ]}
      />
    </>
  );
}
