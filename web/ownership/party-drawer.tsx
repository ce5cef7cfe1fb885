import { Button, Drawer, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { Dossier } from '../documents/dossier.tsx';
import { PolicyForm } from '../forms/policy-form.tsx';
import { useDraftForm } from '../forms/use-form.ts';
import { RecordData } from '../forms/value.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Marks } from './marks.tsx';
import type { Party } from './structure.ts';

interface DataProps {
  entityId: string;
  journeyId: string;
  editable: boolean;
}

function DraftData({ editable, ...ids }: DataProps & { draftId: string }): ReactNode {
  const { form, save } = useDraftForm({ ...ids, targetEntity: 'Related Party' });
  const saving = useCommand(() => save(), { done: 'Saved in the draft.' });
  const button = (
    <Button size="xs" disabled={!form.isDirty} loading={saving.isPending} onClick={() => saving.mutate()}>
      Save
    </Button>
  );
  return (
    <Section title="Data" actions={editable && button}>
      <PolicyForm form={form} readOnly={!editable} />
    </Section>
  );
}

/** A party that the journey has not touched. Editing it opens its draft. */
function VerifiedData({ entityId, journeyId, editable }: DataProps): ReactNode {
  const read = useGet('/entitydataquery/api/entity/{entityId}', { entityId });
  const open = useCommand(() =>
    api.post('/entitydatacommand/api/v2/entity/{entityId}/draft', { entityId, data: { journeyId } }),
  );
  const button = (
    <Button size="xs" variant="default" loading={open.isPending} onClick={() => open.mutate()}>
      Edit
    </Button>
  );
  return (
    <Section title="Data" actions={editable && button}>
      <Loaded read={read}>{({ properties }) => <RecordData properties={properties} />}</Loaded>
    </Section>
  );
}

export function PartyDrawer({
  party,
  journey,
  editable,
  onClose,
}: TaskProps & { party: Party; onClose: () => void }): ReactNode {
  const can = useCan();
  const { entityId, entityDraftId } = party;
  const data = { entityId, journeyId: journey.id, editable: editable && can('EntityDataEdit') };
  return (
    // Escape belongs to the dialogs that open on top of it.
    <Drawer
      opened
      size={720}
      title={party.name}
      onClose={onClose}
      closeOnEscape={false}
      onKeyDown={({ key, target, currentTarget }) =>
        key === 'Escape' &&
        currentTarget.contains(target as Node) &&
        !(target as Element).matches('[aria-expanded=true], [data-expanded]') &&
        onClose()
      }
    >
      <Stack>
        <Marks party={party} />
        {can('EntityDataAccessAndSearch') &&
          (entityDraftId ? <DraftData {...data} draftId={entityDraftId} /> : <VerifiedData {...data} />)}
        {can('DocumentAccess') && <Dossier title="Documents" {...{ journey, entityId, editable }} />}
      </Stack>
    </Drawer>
  );
}
