import { Group, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { requirementTypeNames } from '../../domain/policy/print/words.ts';
import { request } from '../api/client.ts';
import { causeOf } from '../api/problem.ts';
import { ConditionsInput } from '../conditions/builder.tsx';
import type { ConditionScope } from '../conditions/testable.ts';
import { bind, useEdits, type Editing } from '../configuration/edits.ts';
import {
  ChoiceField,
  Fields,
  FlagField,
  LayersFields,
  NoteField,
  NumberField,
  TextField,
} from '../configuration/inputs.tsx';
import { VERSION, type Head } from '../configuration/kind.ts';
import { SaveBar } from '../configuration/save-bar.tsx';
import type { Editor } from '../configuration/version-page.tsx';
import { useNamedLookup, type PolicyKind } from '../forms/dictionary.ts';
import { Chip } from '../ui/chip.tsx';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { ConditionalValues } from './conditional-values.tsx';
import { FieldDetails } from './field-details.tsx';
import { NameAndDatakey } from './name-and-datakey.tsx';
import { DocumentDetails, OwnershipDetails } from './other-details.tsx';
import { References } from './references.tsx';
import { asSent, type Requirement } from './requirement.ts';
import { useTestable } from './testable.ts';
import { Validation } from './validation.tsx';

/** The policy or data group that contains the requirements. */
export interface RequirementContainer {
  editor: Pick<Editor<Head>, 'kind' | 'ids' | 'address' | 'editable' | 'saved'>;
  of: PolicyKind | 'dataGroup';
  all: Requirement[];
}

function Placement({
  of,
  all,
  ...editing
}: Editing<Requirement> & Omit<RequirementContainer, 'editor'>): ReactNode {
  const at = bind(editing);
  const categories = [
    ...useNamedLookup('Requirement Category'),
    ...all.flatMap(({ category }) => category ?? []),
  ];
  return (
    <Section title="Where this requirement applies">
      <Fields>
        {of === 'policy' && (
          <>
            <ChoiceField
              label="Entity type"
              required
              options={['Company', 'Individual', 'Other', 'All']}
              {...at('entityType')}
            />
            <ChoiceField
              label="Asked of"
              required
              options={['Client', 'Related Party']}
              {...at('targetEntity')}
              value={editing.value.targetEntity ?? 'Client'}
            />
          </>
        )}
        <TextField
          label="Category"
          description="Tasks of this category ask for the requirement. If left empty, every task does."
          suggestions={[...new Set(categories)]}
          {...at('category')}
        />
        <TextField label="Classification" placeholder="Such as KYC" {...at('classification')} />
        <FlagField label="Material data" {...at('isMaterialData')} />
        <FlagField label="Indexable" {...at('isIndexable')} />
      </Fields>
    </Section>
  );
}

export function RequirementForm({
  editor,
  of,
  all,
  saved,
}: RequirementContainer & { saved: Requirement }): ReactNode {
  const navigate = useNavigate();
  const { type = 'Data', id: fieldId } = saved;
  const edits = useEdits(`${editor.address}:${fieldId ?? type}`, saved);
  const editing = { value: editor.editable ? edits.value : saved, change: edits.change };
  const at = bind(editing);
  const fields = useTestable(all);
  const [self] = useTestable([editing.value]);
  const inGroup = of === 'dataGroup';
  const scope: ConditionScope = inGroup ? { row: fields } : { kind: of, fields };
  const save = (): Promise<unknown> => {
    const path = `${editor.kind.commands}${VERSION}/field`;
    const data = { ...asSent(editing.value), version: editor.saved.version };
    if (!fieldId) return request('post', path, { ...editor.ids, data });
    if (of === 'dealPolicy') return request('put', `${path}/{fieldId}`, { ...editor.ids, fieldId, data });
    return request('put', path, { ...editor.ids, data });
  };
  return (
    <Stack gap="md">
      <Group gap="xs" fz="sm">
        <TextLink to={editor.address}>All {inGroup ? 'fields' : 'requirements'}</TextLink>›
        <Title order={2}>{saved.name ?? (inGroup ? 'New field' : 'New requirement')}</Title>
        {!inGroup && <Chip>{requirementTypeNames[type]}</Chip>}
      </Group>
      <Section title="Details">
        <Fields>
          <NameAndDatakey {...editing} isNew={!fieldId} />
          <NumberField label="Order" whole description="Lower numbers come first." {...at('order')} />
          {type === 'Data' && <FieldDetails {...editing} scope={scope} self={self} />}
          {type === 'OwnershipAndControl' && <OwnershipDetails {...editing} />}
          {type.endsWith('Document') && <DocumentDetails {...editing} />}
          <NoteField
            label="Tooltip"
            description="Plain text. Write a link as [text](https://…)."
            {...at('description')}
          />
          {type === 'Data' && <LayersFields {...at('fieldAccessLayers')} />}
          {type === 'Data' && <FlagField label="Sensitive data" {...at('isSensitiveData')} />}
        </Fields>
      </Section>
      {!inGroup && <Placement {...editing} {...{ of, all }} />}
      <Validation {...editing} scope={scope} />
      {self && self.type !== 'dataGroup' && <ConditionalValues {...editing} {...{ scope, self }} />}
      <Section title="Trigger conditions">
        <Stack gap="sm">
          <ConditionsInput
            {...at('conditions')}
            scope={scope}
            empty="With no conditions, this requirement always applies."
          />
          {type === 'Data' && Boolean(editing.value.conditions?.length) && (
            <FlagField
              label="Clear the value while these conditions are not met"
              {...at('clearValueIfTriggerConditionNotMet')}
            />
          )}
        </Stack>
      </Section>
      {!inGroup && <References {...at('references')} />}
      {editor.editable && (
        <SaveBar {...{ edits, save }} formatFault={causeOf} then={() => navigate(editor.address)} />
      )}
    </Stack>
  );
}
