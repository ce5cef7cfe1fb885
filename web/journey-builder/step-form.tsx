import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { ConditionsInput } from '../conditions/builder.tsx';
import { TaskResults } from '../conditions/testable.ts';
import { bind, type Editing } from '../configuration/edits.ts';
import {
  ChoiceField,
  ChoicesField,
  Fields,
  NoteField,
  optionsFrom,
  TextField,
} from '../configuration/inputs.tsx';
import { AddButton } from '../configuration/item-list.tsx';
import type { Editor } from '../configuration/version-page.tsx';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { inWords } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Assignment } from './assignment.tsx';
import { resultsOf } from './call-settings.tsx';
import { DeadlineFields } from './deadline.tsx';
import { outcomeLabels } from './outline.tsx';
import {
  blankStep,
  optionOf,
  parallelTo,
  withMembers,
  withMoved,
  withParallel,
  withRemoved,
  type Outcome,
  type StepPosition,
  type Schema,
  type Step,
} from './steps.ts';
import { TaskSettings } from './task-settings.tsx';

interface Props {
  editor: Editor<Schema>;
  position: StepPosition;
  positions: StepPosition[];
  select: (id: string | undefined) => void;
}

const orders = optionsFrom({ Sequential: 'One after another', AnyOrder: 'In any order' });

function Remove({ editor, position, select }: Props): ReactNode {
  const { step, level, parent } = position;
  const remove = (): Promise<void> => {
    editor.change(withRemoved(editor.value, position));
    select(parent?.step.id);
    return Promise.resolve();
  };
  return (
    <DialogButton
      label={`Remove ${level}`}
      size="xs"
      dialog={(onClose) => (
        <Dialog title={`Remove ${step.name}`} action="Remove" danger run={remove} onClose={onClose}>
          {level === 'task' ? 'This task is removed.' : `This ${level} and everything in it are removed.`}{' '}
          Other steps will no longer wait for it or check its work.
        </Dialog>
      )}
    />
  );
}

function Order({ editor, position, positions, ...editing }: Props & Editing<Step>): ReactNode {
  const { step, level, parent, outcome } = position;
  const at = bind(editing);
  const others = positions.filter((each) => each !== position);
  const optionsAt = (wanted: StepPosition['level']): ReturnType<typeof optionOf>[] =>
    others.filter((each) => each.level === wanted).map(optionOf);
  const member = level === 'stage' ? 'processesCompletionOrder' : 'tasksCompletionOrder';
  const moveTo = (id: string | undefined): void => {
    const target = positions.find((each) => each.step.id === id);
    if (target && target !== parent) editor.change(withMoved(editor.value, step, target.step));
  };
  return (
    <Section title="Order and timing">
      <Fields>
        {parent && !outcome && (
          <ChoiceField
            label={`In the ${parent.level}`}
            required
            options={optionsAt(parent.level)}
            value={parent.step.id}
            onChange={moveTo}
          />
        )}
        {level !== 'task' && (
          <ChoiceField
            label={level === 'stage' ? 'Order of processes' : 'Order of tasks'}
            required
            options={orders}
            {...at(member)}
            value={step[member] ?? 'Sequential'}
          />
        )}
        {level === 'stage' && (
          <ChoicesField
            label="Runs alongside"
            description="This stage waits for all earlier stages, except those chosen here."
            options={optionsAt('stage')}
            value={parallelTo(editor.value, step).map(({ id }) => id)}
            onChange={(ids = []) => editor.change(withParallel(editor.value, step.id, ids))}
          />
        )}
        {level === 'task' && (
          <ChoicesField
            label="Also waits for"
            description="Steps that must finish before this task starts, in addition to the normal order."
            options={others.map(optionOf)}
            {...at('completeAfter')}
          />
        )}
        {level === 'task' && (step.taskType !== 'ServiceTask' || Boolean(step.checkerTaskList?.length)) && (
          <ChoicesField
            label="Checks the work of"
            description="A person who completed one of the chosen tasks cannot complete this task."
            options={others
              .filter((each) => each.level === 'task' || step.checkerTaskList?.includes(each.step.id))
              .map(optionOf)}
            {...at('checkerTaskList')}
          />
        )}
      </Fields>
      {level !== 'process' && (
        <div className="settings-grid" style={{ marginTop: 14 }}>
          <DeadlineFields {...at('serviceLevelAgreement')} />
        </div>
      )}
    </Section>
  );
}

function Outcomes({ value: { branches }, change, select }: Editing<Step> & Pick<Props, 'select'>): ReactNode {
  const add = (outcome: Outcome): void => {
    const branch = blankStep('task');
    change({ branches: { ...branches, [outcome]: branch } });
    select(branch.id);
  };
  return (
    <Group gap="xs" className="settings-wide">
      {(['Approve', 'Reject'] as const).map(
        (outcome) =>
          !branches?.[outcome] && (
            <AddButton
              key={outcome}
              label={`Add a task ${outcomeLabels[outcome].toLowerCase()}`}
              onClick={() => add(outcome)}
            />
          ),
      )}
    </Group>
  );
}

export function StepForm(props: Props): ReactNode {
  const { editor, position, select } = props;
  const { step, level, outcome } = position;
  const editing: Editing<Step> = {
    value: step,
    change: (members) => editor.change(withMembers(editor.value, step.id, members)),
  };
  const at = bind(editing);
  const results = props.positions.flatMap((each) => (each === position ? [] : resultsOf(each.step)));
  return (
    <TaskResults value={results}>
      <Stack gap="md">
        <Section title={inWords(level)} actions={editor.editable && <Remove {...props} />}>
          <Fields>
            <TextField label="Name" required {...at('name')} />
            {level === 'task' && <TaskSettings {...editing} />}
            <NoteField label="Description" {...at('description')} />
            {step.taskType === 'ReviewAndApprovalTask' && !outcome && editor.editable && (
              <Outcomes {...editing} select={select} />
            )}
          </Fields>
        </Section>
        {level === 'task' &&
          (step.taskType !== 'ServiceTask' ||
            Boolean(step.teamId) ||
            Boolean(step.teamAssignmentConditionsV2?.length)) && <Assignment {...editing} />}
        <Order {...props} {...editing} />
        <Section title="Conditions">
          <ConditionsInput
            {...at('conditions')}
            empty="With no conditions, this step is always part of the journey."
          />
        </Section>
      </Stack>
    </TaskResults>
  );
}
