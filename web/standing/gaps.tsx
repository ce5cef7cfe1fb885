import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { JourneyLink } from '../clients/journey-link.tsx';
import { useCan } from '../session/session.ts';
import { Chip } from '../ui/chip.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Failure, Loading } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { ListedPartyDialog } from './restriction-dialogs.tsx';
import { isOnlyRelatedParty, useStanding, type ClientStanding, type Gap } from './use-standing.ts';
import { gapLabels, gapToneOf } from './words.ts';

function awaitsDecision(gap: Gap): boolean {
  return gap.kind === 'Sanctioned' && gap.code === 'RELATED_PARTY' && !gap.restricts;
}

function NextStep({ entityId, gap }: { entityId: string; gap: Gap }): ReactNode {
  const { partyId, partyName, journeyId } = gap;
  const mayDecide = useCan()('RestrictionEdit') && awaitsDecision(gap);
  if (!journeyId && !(mayDecide && partyId)) return '–';
  return (
    <Group gap="xs">
      {journeyId && <JourneyLink {...{ entityId, journeyId }} />}
      {mayDecide && partyId && (
        <DialogButton
          label="Decide"
          size="compact-xs"
          dialog={(onClose) => <ListedPartyDialog {...{ entityId, partyId, partyName, onClose }} />}
        />
      )}
    </Group>
  );
}

function GapTable({ entityId, gaps }: { entityId: string; gaps: Gap[] }): ReactNode {
  return (
    <DataTable
      rows={gaps}
      keyOf={({ kind, code, partyId, datakey, sentence }, index) =>
        // An open dialog must never pass to another party's row when the gaps change.
        [kind, code, partyId, datakey, sentence, index].join()
      }
      columns={[
        {
          title: 'Kind',
          width: 180,
          cell: ({ kind }) => <Chip tone={gapToneOf(kind)}>{gapLabels[kind]}</Chip>,
        },
        { title: 'Detail', cell: ({ sentence }) => sentence },
        {
          title: 'Party',
          width: '16%',
          cell: ({ partyId, partyName }) => {
            if (partyId === entityId) return 'The client';
            if (!partyId) return 'Outside your access layers';
            return <TextLink to={`/clients/${partyId}`}>{partyName || 'Unnamed'}</TextLink>;
          },
        },
        { title: 'Since', width: 120, cell: ({ since }) => <When at={since} as="date" /> },
        { title: 'Next step', width: '16%', cell: (gap) => <NextStep {...{ entityId, gap }} /> },
      ]}
    />
  );
}

const withNoGaps: Partial<Record<ClientStanding['standing'], string>> = {
  InOrder: 'The file has no gaps today.',
  NotOnboarded: 'The file has no gaps today, but no onboarding or review has been completed.',
  Declined: 'The file of a declined client is not checked.',
  Offboarded: 'The file of an offboarded client is not checked.',
};

/** What keeps a client's file from being in order, and then what soon will. */
export function Gaps({ entityId, role }: { entityId: string; role?: string | null }): ReactNode {
  const { data, error, refetch } = useStanding(entityId);
  const failure = (
    <Failure
      error={error}
      title={data?.gaps.length ? 'These gaps may be out of date' : 'The gaps could not be loaded'}
      retry={() => void refetch()}
    />
  );
  if (error && !data?.gaps.length) return failure;
  if (!data) return <Loading lines={2} />;
  const { standing, gaps, warnings } = data;
  if (isOnlyRelatedParty(role, standing)) return null;
  return (
    <>
      {failure}
      <Section title="Gaps" flush={gaps.length > 0}>
        {gaps.length > 0 ? (
          <GapTable {...{ entityId, gaps }} />
        ) : (
          <Text size="sm">{withNoGaps[standing]}</Text>
        )}
      </Section>
      {warnings.length > 0 && (
        <Section title="Warnings" flush>
          <GapTable entityId={entityId} gaps={warnings} />
        </Section>
      )}
    </>
  );
}
