import { Select } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { ConflictChoices, resolutionsOf } from '../approval/conflicts.tsx';
import { PolicyForm } from '../forms/policy-form.tsx';
import { useForm } from '../forms/use-form.ts';
import type { Properties } from '../forms/values.ts';
import type { Journey } from '../journeys/journey.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Loaded } from '../ui/states.tsx';
import type { Holding, Holdings } from './holdings.ts';
import type { HoldingWithChanges } from './use-holdings.ts';

interface Props {
  holdings: Holdings;
  journey: Journey;
  onClose: () => void;
}

function AddForm({
  holdings,
  journey,
  onClose,
  policyId,
  children,
}: Props & { policyId?: string; children?: ReactNode }): ReactNode {
  const { kind } = holdings;
  const ids = { entityId: journey.entityId, journeyId: journey.id };
  const form = useForm(`${journey.id}:new ${kind}`, { kind, ...ids, requirementSetId: policyId });
  const run = (): Promise<unknown> =>
    form.save((values) => holdings.create(ids, values, policyId ?? ''), { whole: true });
  return (
    <Dialog title={`Add a ${kind}`} action={`Add ${kind}`} size={720} run={run} onClose={onClose}>
      {children}
      <PolicyForm form={form} />
    </Dialog>
  );
}

/** A deal is judged by the one policy that it names. */
function AddDeal(props: Props): ReactNode {
  const [chosen, setChosen] = useState<string | null>(null);
  return (
    <Loaded read={useGet('/dealsquery/api/requirement-set/lite', {})} lines={0}>
      {(all) => {
        const policies = all.filter(({ status }) => status === 'Published');
        const policyId = chosen ?? policies[0]?.id;
        if (!policyId) {
          return (
            <Dialog
              title="Add a deal"
              action="Add deal"
              disabled
              run={() => Promise.resolve()}
              onClose={props.onClose}
            >
              No deal policy is published yet.
            </Dialog>
          );
        }
        const data = policies.map(({ id, name }) => ({ value: id, label: name }));
        return (
          <AddForm {...props} policyId={policyId}>
            <Select
              label="Kind of deal"
              data={data}
              allowDeselect={false}
              value={policyId}
              onChange={setChosen}
            />
          </AddForm>
        );
      }}
    </Loaded>
  );
}

export function AddDialog(props: Props): ReactNode {
  return props.holdings.kind === 'deal' ? <AddDeal {...props} /> : <AddForm {...props} />;
}

export function EditDialog({
  holdings,
  journey,
  holding,
  draftId,
  onClose,
}: Props & { holding: Holding; draftId: string }): ReactNode {
  const form = useForm(draftId, {
    kind: holdings.kind,
    draftId,
    entityId: journey.entityId,
    journeyId: journey.id,
  });
  const run = (): Promise<unknown> =>
    form.save((properties, version) => holdings.save(holding.id, draftId, { properties, version }), {
      whole: true,
    });
  return (
    <Dialog title={holding.name} action="Save" size={720} run={run} onClose={onClose}>
      <PolicyForm form={form} />
    </Dialog>
  );
}

export function ResolveDialog({
  holdings,
  holding,
  onClose,
}: Omit<Props, 'journey'> & { holding: HoldingWithChanges }): ReactNode {
  const [chosen, setChosen] = useState<Properties>({});
  const conflicts = holding.changes.filter(({ hasConflict }) => hasConflict);
  return (
    <Dialog
      title={`Conflicts of ${holding.name}`}
      action="Resolve"
      size={720}
      run={async () => holdings.resolve(holding, holding.draft?.id ?? '', resolutionsOf(conflicts, chosen))}
      onClose={onClose}
    >
      <ConflictChoices
        conflicts={conflicts}
        kind={holdings.policyKind}
        chosen={chosen}
        onChange={setChosen}
      />
    </Dialog>
  );
}
