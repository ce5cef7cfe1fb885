import { Button, Switch } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useCommand } from '../api/hooks.ts';
import type { Fault } from '../api/problem.ts';
import { PolicyForm } from '../forms/policy-form.tsx';
import { useDraftForm } from '../forms/use-form.ts';
import { useMissingFields } from '../forms/use-missing-fields.ts';
import { useCan } from '../session/session.ts';
import { Section } from '../ui/page.tsx';
import { CompleteTask } from './complete.tsx';
import type { TaskProps } from './journey.ts';

/** The client's data of the task's categories. `below` stands between the form and the buttons. */
export default function PolicyTask({
  below,
  ...props
}: TaskProps & { formatFault?: (fault: Fault) => ReactNode; below?: ReactNode }): ReactNode {
  const { journey, task, editable } = props;
  const { form, save } = useDraftForm({
    entityId: journey.entityId,
    draftId: journey.entityDraftId,
    journeyId: journey.id,
    categories: task.businessCategory,
    targetEntity: task.policyTarget === 'Related Party' ? 'Related Party' : undefined,
  });
  const saving = useCommand(() => save(), { done: 'Saved in the draft.' });
  const mayEdit = useCan()('EntityDataEdit');
  const missing = useMissingFields(form);
  const [showsAll, setShowsAll] = useState(false);
  const asksForMissing = task.status !== 'Done' && task.properties?.onlyMissing?.toLowerCase() === 'true';
  const narrowed = asksForMissing && !showsAll && { only: missing, empty: 'Nothing is missing' };
  const toggle = (
    <Switch
      label="Show all fields"
      size="sm"
      checked={showsAll}
      onChange={({ target }) => setShowsAll(target.checked)}
    />
  );
  return (
    <>
      <Section {...(asksForMissing && { title: showsAll ? 'All data' : 'Missing data', actions: toggle })}>
        <PolicyForm form={form} readOnly={!editable || !mayEdit} {...narrowed} />
      </Section>
      {below}
      <CompleteTask
        {...props}
        before={() => save({ whole: true })}
        note={form.isDirty && 'You have unsaved changes.'}
      >
        {form.isDirty && (
          <Button variant="subtle" onClick={() => form.discard()}>
            Discard
          </Button>
        )}
        {mayEdit && (
          <Button
            variant="default"
            loading={saving.isPending}
            disabled={!form.isDirty}
            onClick={() => saving.mutate()}
          >
            Save
          </Button>
        )}
      </CompleteTask>
    </>
  );
}
