import { Alert, Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Dialog } from '../ui/dialog.tsx';
import { counted } from '../ui/format.ts';
import { decidedAs, Grounds } from './decision-notes.tsx';
import { describeFault, sendDecision, type OverturnQuestion } from './decision.tsx';
import { ChangeList } from './earlier-decision.tsx';

interface Props extends OverturnQuestion {
  then: () => void;
  onClose: () => void;
}

/** Asks before a decision reverses standing ones. */
export function OverturnDialog({ decision, overturns, then, onClose }: Props): ReactNode {
  const isConfirming = decision.status === 'Match';
  const others = decision.hits.length - overturns.length;
  return (
    <Dialog
      title={`Overturn ${counted(overturns.length, 'decision')}?`}
      action={isConfirming ? 'Overturn and confirm' : 'Overturn and rule out'}
      danger
      size="lg"
      run={() => sendDecision(decision)}
      formatFault={describeFault}
      {...{ then, onClose }}
    >
      <Alert color="yellow" title="This affects every client of the party" p="sm">
        The match will be {decidedAs[decision.status]} for all of them. The change is recorded in each
        client’s audit trail, and opens a review for each of the other clients.
      </Alert>
      {overturns.map(({ hit: { entity, match }, standing }) => (
        <Box key={match.id} px="sm" py="xs" bg="var(--canvas)">
          <Text size="sm" fw={500}>
            The match between {entity.entityName} and the listed record {match.matchData.name} was{' '}
            {decidedAs[standing.status]}.
          </Text>
          {standing.decidedAt ? (
            <Grounds decision={standing} />
          ) : (
            <Text size="sm">It was reopened since, and still counts as confirmed.</Text>
          )}
          {match.status === 'Unresolved' && <ChangeList changes={match.changes} />}
        </Box>
      ))}
      {others > 0 && (
        <Text size="sm">
          Your decision also applies to {counted(others, 'other match', 'other matches')}. If you close this
          dialog, nothing is saved.
        </Text>
      )}
    </Dialog>
  );
}
