import { ActionIcon, Button, Group } from '@mantine/core';
import { Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { CompleteTask } from '../journeys/complete.tsx';
import { isOpen, type TaskProps } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Loaded } from '../ui/states.tsx';
import { ChooseParty, type Chosen } from './choose-party.tsx';
import { BeneficialOwners } from './owners.tsx';
import { PartyConflicts } from './party-conflicts.tsx';
import { PartyDrawer } from './party-drawer.tsx';
import { Requirements, useOwnershipFaultFormatter } from './requirements.tsx';
import { ASSOCIATION, nameOf, useStructure, type Structure, type Relationship } from './structure.ts';
import { RelationshipChanges } from './relationship-changes.tsx';
import { RelationshipDialog } from './relationship-dialog.tsx';
import { StructureView } from './view.tsx';

type Step =
  | { kind: 'choose' }
  | { kind: 'edit'; source: Chosen; relationship?: Relationship }
  | { kind: 'remove'; source: Chosen; relationship: Relationship };

function Editor({ structure, ...props }: TaskProps & { structure: Structure }): ReactNode {
  const { journey } = props;
  const journeyId = journey.id;
  const editable = useCan()('AssociationEdit') && props.editable;
  const [filters, setFilters] = useFilters();
  const [step, setStep] = useState<Step>();
  const opened = structure.parties.get(filters.party ?? '');
  const open = (party: string | null): void => setFilters({ party });
  // If this dialog has already opened the next one, do not close that.
  const close = (): void => setStep((now) => (now === step ? undefined : now));

  const actionsOf = (relationship: Relationship): ReactNode => {
    const source = structure.parties.get(relationship.sourceId);
    if (source?.hidden !== false || structure.parties.get(relationship.targetId)?.hidden) return '';
    return (
      <Group gap={2} wrap="nowrap" justify="flex-end">
        <ActionIcon
          variant="subtle"
          title="Edit"
          aria-label={`Edit ${source.name} as ${relationship.type}`}
          onClick={() => setStep({ kind: 'edit', source, relationship })}
        >
          <Pencil size={14} />
        </ActionIcon>
        <ActionIcon
          variant="subtle"
          title="Remove"
          aria-label={`Remove ${source.name} as ${relationship.type}`}
          onClick={() => setStep({ kind: 'remove', source, relationship })}
        >
          <Trash2 size={14} />
        </ActionIcon>
      </Group>
    );
  };
  const add = (
    <Button
      size="xs"
      variant="default"
      leftSection={<Plus size={14} />}
      onClick={() => setStep({ kind: 'choose' })}
    >
      Add party
    </Button>
  );
  return (
    <>
      {isOpen(journey) && <PartyConflicts structure={structure} editable={props.editable} />}
      <StructureView
        structure={structure}
        onOpen={({ entityId }) => open(entityId)}
        {...(editable && { actions: add, actionsOf })}
      />
      {isOpen(journey) && <Requirements {...{ journeyId, structure }} onOpen={open} />}
      {structure.relationships.length > 0 && <BeneficialOwners owners={structure.owners} />}
      {isOpen(journey) && <RelationshipChanges {...{ journey, structure, editable }} />}
      {opened?.hidden === false && <PartyDrawer {...props} party={opened} onClose={() => open(null)} />}
      {step?.kind === 'choose' && (
        <ChooseParty
          journey={journey}
          onChoose={(source) => setStep({ kind: 'edit', source })}
          onClose={close}
        />
      )}
      {step?.kind === 'edit' && (
        <RelationshipDialog
          {...{ journeyId, structure }}
          source={step.source}
          relationship={step.relationship}
          onClose={close}
        />
      )}
      {step?.kind === 'remove' && (
        <Dialog
          title={`Remove ${step.source.name}`}
          action="Remove"
          danger
          run={() =>
            api.delete(`${ASSOCIATION}/journeyId/{journeyId}`, {
              associationId: step.relationship.id,
              journeyId,
            })
          }
          onClose={close}
        >
          Its relationship as {step.relationship.type} of{' '}
          {nameOf(structure.parties.get(step.relationship.targetId))} ends when this journey is verified. The
          party’s own record is kept.
        </Dialog>
      )}
    </>
  );
}

export default function RelatedPartiesTask(props: TaskProps): ReactNode {
  const read = useStructure(props.journey.entityId, props.journey.id);
  return (
    <>
      <Loaded read={read}>{(structure) => <Editor {...props} structure={structure} />}</Loaded>
      <CompleteTask {...props} formatFault={useOwnershipFaultFormatter(read.data)} />
    </>
  );
}
