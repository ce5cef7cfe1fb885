import { Button, Group } from '@mantine/core';
import { Package, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useCommand } from '../api/hooks.ts';
import { causeOf, type Fault } from '../api/problem.ts';
import { useDictionary } from '../forms/dictionary.ts';
import { RecordData } from '../forms/value.tsx';
import { CompleteTask } from '../journeys/complete.tsx';
import type { Journey, TaskProps } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import { Status } from '../ui/chip.tsx';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { AddDialog, EditDialog, ResolveDialog } from './dialogs.tsx';
import { deals, products, type Holdings } from './holdings.ts';
import { useHoldings, type HoldingWithChanges } from './use-holdings.ts';

function Actions({
  holdings,
  journey,
  holding,
}: {
  holdings: Holdings;
  journey: Journey;
  holding: HoldingWithChanges;
}): ReactNode {
  const { id, name, draft, version, status } = holding;
  const [editing, setEditing] = useState<string>();
  const open = async (): Promise<string> => draft?.id ?? holdings.open(id, journey.id);
  const edit = useCommand(open, { then: setEditing });
  const offboard = useCommand(async () =>
    holdings.save(id, await open(), { currentLifecycleStatus: 'Offboarding' }),
  );
  const undo = version === 0 ? 'Remove' : 'Undo changes';
  return (
    <>
      {holding.changes.some(({ hasConflict }) => hasConflict) && (
        <DialogButton
          label="Resolve conflicts"
          size="xs"
          variant="filled"
          dialog={(onClose) => <ResolveDialog {...{ holdings, holding, onClose }} />}
        />
      )}
      <Button size="xs" variant="default" loading={edit.isPending} onClick={() => edit.mutate()}>
        Edit
      </Button>
      {version > 0 && !status.startsWith('Offboard') && (
        <Button size="xs" variant="default" loading={offboard.isPending} onClick={() => offboard.mutate()}>
          Offboard
        </Button>
      )}
      {draft && (
        <DialogButton
          label={undo}
          size="xs"
          dialog={(onClose) => (
            <Dialog
              title={`${undo}: ${name}`}
              action={undo}
              danger
              run={() => holdings.discard(id, draft.id)}
              onClose={onClose}
            >
              Everything that was entered for this {holdings.kind} in this journey is discarded.
            </Dialog>
          )}
        />
      )}
      {editing && (
        <EditDialog
          {...{ holdings, journey, holding }}
          draftId={editing}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}

export default function HoldingsTask(props: TaskProps): ReactNode {
  const { journey, task } = props;
  const holdings = task.taskType === 'ManageDealsTask' ? deals : products;
  const editable = useCan()(holdings.permissions.edit) && props.editable;
  const read = useHoldings(holdings, journey.entityId, journey.id);
  const dictionary = useDictionary(holdings.policyKind);
  const formatFault = (fault: Fault): string => {
    const [list, id, ...path] = fault.field.split('.');
    const holding = read.data?.find((each) => each.id === id);
    const inner = {
      ...fault,
      field: path.join('.'),
      message: fault.message.replace(`${list ?? ''}.${id ?? ''}: `, ''),
    };
    return holding ? `${holding.name}: ${dictionary.formatFault(inner)}` : causeOf(fault);
  };
  const add = editable && (
    <DialogButton
      label={`Add ${holdings.kind}`}
      leftSection={<Plus size={14} />}
      dialog={(onClose) => <AddDialog {...{ holdings, journey, onClose }} />}
    />
  );
  return (
    <>
      <Loaded read={read}>
        {(all) => (
          <>
            {all.map((holding) => (
              <Section
                key={holding.id}
                title={holding.name}
                chips={<Status of={holding.status} />}
                actions={editable && <Actions {...{ holdings, journey, holding }} />}
              >
                <RecordData properties={holding.properties} kind={holdings.policyKind} />
              </Section>
            ))}
            {all.length === 0 && (
              <Section>
                <Empty icon={Package} title={`No ${holdings.kind}s yet`} />
              </Section>
            )}
          </>
        )}
      </Loaded>
      {add && <Group>{add}</Group>}
      <CompleteTask {...props} formatFault={formatFault} />
    </>
  );
}
