import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Chip, Status } from '../ui/chip.tsx';
import { Person } from '../ui/people.tsx';
import { When } from '../ui/time.tsx';
import { isCurrent, type Hit, type Match } from './batches.ts';

export type Decision = Pick<Match, 'status' | 'reason' | 'decidedBy' | 'decidedAt'> &
  Partial<Pick<Match, 'comments'>>;

export const decidedAs = { Match: 'confirmed', 'No Match': 'ruled out', Unresolved: 'reopened' } as const;

/** Why a decision was made, by whom and when. */
export function Grounds({ decision, note }: { decision: Decision; note?: string }): ReactNode {
  return (
    <>
      <Text size="sm">{[decision.reason, decision.comments].filter(Boolean).join(': ')}</Text>
      <Text size="xs" c="dimmed">
        {note} <Person id={decision.decidedBy} none="The provider" />, <When at={decision.decidedAt} />
      </Text>
    </>
  );
}

export function DecisionChips({ hit }: { hit: Hit }): ReactNode {
  const { status, carriedFromMatchId, earlierDecision: earlier } = hit.match;
  if (!isCurrent(hit)) return <Chip>Replaced</Chip>;
  return (
    <>
      <Status of={status} /> {carriedFromMatchId && <Chip>Carried over</Chip>}
      {status === 'Unresolved' && earlier && (
        <Chip tone={earlier.status === 'Match' ? 'bad' : 'quiet'}>Was {decidedAs[earlier.status]}</Chip>
      )}
    </>
  );
}

export function DecisionNote({ match }: { match: Match }): ReactNode {
  if (match.status === 'Unresolved') return null;
  const note = match.carriedFromMatchId ? 'Carried over from an earlier screening.' : undefined;
  return <Grounds decision={match} note={note} />;
}
