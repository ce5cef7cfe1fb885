import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Override } from '../../../domain/identification/policy.ts';
import { bind } from '../../configuration/edits.ts';
import { ChoicesField, Fields, optionsFrom } from '../../configuration/inputs.tsx';
import { ItemList } from '../../configuration/item-list.tsx';
import { Aside } from '../../configuration/records.tsx';
import { VersionPage, type Editor } from '../../configuration/version-page.tsx';
import { Section } from '../../ui/page.tsx';
import { FlowFields } from './flow.tsx';
import { endpoints, identificationPolicies, type Policy } from './kind.ts';
import { Rules } from './rules.tsx';
import { Trial } from './trial.tsx';

function DefaultRules({ editor }: { editor: Editor<Policy> }): ReactNode {
  return (
    <Section>
      <Stack>
        <Fields>
          <ChoicesField
            label="Applies to"
            description="Other requests need no identification."
            options={optionsFrom(endpoints)}
            {...bind(editor)('supportedEndpoints')}
          />
        </Fields>
        <Rules
          text={editor.value.defaultSchema ?? ''}
          onChange={(defaultSchema) => editor.change({ defaultSchema })}
        />
      </Stack>
    </Section>
  );
}

function Overrides({ editor }: { editor: Editor<Policy> }): ReactNode {
  return (
    <Section>
      <Stack gap="sm">
        <Aside>
          If several overrides match a transfer, the one that specifies the most of asset, payment rail and
          direction is used. In a tie, the first is used. Overrides are never combined.
        </Aside>
        <ItemList<Override>
          noun="override"
          ordered
          most={200}
          blank={() => ({ schema: '{}' })}
          empty="The default rules apply to every transfer."
          {...bind(editor)('overrides')}
        >
          {(override) => (
            <Stack>
              <Fields>
                <FlowFields editing={override} placeholder="Any" />
              </Fields>
              <Rules
                text={override.value.schema}
                base={editor.value.defaultSchema ?? ''}
                onChange={(schema) => override.change({ schema })}
              />
            </Stack>
          )}
        </ItemList>
      </Stack>
    </Section>
  );
}

export default function IdentificationPolicyPage(): ReactNode {
  return (
    <VersionPage<Policy>
      kind={identificationPolicies}
      tabs={(editor) => [
        { id: 'rules', label: 'Default rules', content: <DefaultRules editor={editor} /> },
        { id: 'overrides', label: 'Overrides', content: <Overrides editor={editor} /> },
        { id: 'try', label: 'Try it', content: <Trial policy={editor.value} /> },
      ]}
    />
  );
}
