import './builder.css';
import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { ConditionsInput } from '../conditions/builder.tsx';
import { bind } from '../configuration/edits.ts';
import {
  ChoiceField,
  ChoicesField,
  Fields,
  FlagField,
  optionsFrom,
  TextField,
} from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import { VersionPage, type Editor } from '../configuration/version-page.tsx';
import { useFilters } from '../ui/address.ts';
import { newId } from '../ui/ids.ts';
import { Section } from '../ui/page.tsx';
import { DeadlineFields } from './deadline.tsx';
import { Diagram } from './diagram.tsx';
import { journeySchemas } from './kinds.ts';
import { Outline } from './outline.tsx';
import { StepForm } from './step-form.tsx';
import { childrenOf, inOrder, stepPositions, renumbered, type Schema } from './steps.ts';

interface Props {
  editor: Editor<Schema>;
}
type Milestone = NonNullable<Schema['milestones']>[number];

const channels = optionsFrom({
  Internal: 'Internal',
  External: 'External',
  InternalAndExternal: 'Internal and external',
});

function Steps({ editor }: Props): ReactNode {
  const [filters, setFilters] = useFilters();
  const positions = stepPositions(editor.value);
  const position = positions.find(({ step }) => step.id === filters.step) ?? positions[0];
  const select = (id: string | undefined): void => setFilters({ step: id });
  return (
    <div className="builder">
      <Outline {...{ editor, select }} selected={position?.step.id} />
      {position && <StepForm key={position.step.id} {...{ editor, position, positions, select }} />}
    </div>
  );
}

function Milestones({ editor: { value, change } }: Props): ReactNode {
  const stages = childrenOf(value).map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Section title="Milestones">
      <ItemList<Milestone>
        noun="milestone"
        ordered
        blank={() => ({ id: newId(), name: '' })}
        empty="A milestone is reached when all of its stages have finished."
        value={inOrder(value.milestones)}
        onChange={(all = []) => change({ milestones: renumbered(all) })}
      >
        {(milestone) => (
          <Fields>
            <TextField label="Name" required {...bind(milestone)('name')} />
            <ChoicesField label="Reached after" options={stages} {...bind(milestone)('stages')} />
            <TextField label="Description" {...bind(milestone)('description')} />
          </Fields>
        )}
      </ItemList>
    </Section>
  );
}

function Scoping({ editor }: Props): ReactNode {
  const at = bind(editor);
  return (
    <Stack gap="md">
      <Section title="Clients that this journey applies to">
        <ConditionsInput
          {...at('conditions')}
          empty="With no conditions, the journey applies to every client."
        />
      </Section>
      <Section title="Incoming events that launch this journey">
        <ConditionsInput
          {...at('externalConditions')}
          empty="With no conditions, no event launches this journey."
        />
      </Section>
    </Stack>
  );
}

function Details({ editor }: Props): ReactNode {
  const at = bind(editor);
  return (
    <>
      <TextField
        label="Short code"
        description="A code for other systems to use, such as COB for client onboarding."
        {...at('identifier')}
      />
      <FlagField
        label="One at a time"
        description="A client can have only one open journey of this type."
        {...at('oneAtATime')}
      />
      <DeadlineFields {...at('serviceLevelAgreement')} />
      <ChoiceField
        label="Channel"
        required
        description="A label for other systems."
        options={channels}
        {...at('channelType')}
        value={editor.value.channelType ?? 'Internal'}
      />
    </>
  );
}

export default function SchemaPage(): ReactNode {
  return (
    <VersionPage<Schema>
      kind={journeySchemas}
      tabs={(editor) => [
        { id: 'steps', label: 'Steps', content: <Steps editor={editor} /> },
        { id: 'diagram', label: 'Diagram', content: <Diagram editor={editor} /> },
        { id: 'milestones', label: 'Milestones', content: <Milestones editor={editor} /> },
        { id: 'scoping', label: 'Scoping', content: <Scoping editor={editor} /> },
      ]}
      details={(editor) => <Details editor={editor} />}
    />
  );
}
