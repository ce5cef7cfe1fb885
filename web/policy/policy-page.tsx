import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { Plain, RequestSchema } from '../api/types.ts';
import { ConditionsInput } from '../conditions/builder.tsx';
import { bind } from '../configuration/edits.ts';
import { TextField } from '../configuration/inputs.tsx';
import { VersionPage, type Editor } from '../configuration/version-page.tsx';
import type { PolicyKind } from '../forms/dictionary.ts';
import { Section } from '../ui/page.tsx';
import { ExportButton } from './export.tsx';
import { useImpactTab } from './impact-tab.tsx';
import { clientPolicies, dealPolicies, productPolicies } from './kinds.ts';
import { Preview } from './preview.tsx';
import { Requirements } from './requirements.tsx';
import { useTestable } from './testable.ts';

type Policy = Plain<RequestSchema<'RequirementSetVersion'>>;

function Scoping({ editor, of }: { editor: Editor<Policy>; of: PolicyKind }): ReactNode {
  const fields = useTestable(editor.saved.requirements);
  const whom = of === 'policy' ? 'client' : 'product';
  return (
    <Section title="When this policy applies">
      {editor.value.jurisdiction === 'Global' ? (
        <Text size="sm">A Global policy applies to every {whom}.</Text>
      ) : (
        <ConditionsInput
          {...bind(editor)('conditions')}
          scope={{ kind: of, fields }}
          empty={`With no conditions, this policy applies to every ${whom}.`}
        />
      )}
    </Section>
  );
}

export default function PolicyPage(): ReactNode {
  const { subject } = useParams();
  const impactTab = useImpactTab('policy');
  const of = subject === 'product' ? 'productPolicy' : subject === 'deal' ? 'dealPolicy' : 'policy';
  const kind = { policy: clientPolicies, productPolicy: productPolicies, dealPolicy: dealPolicies }[of];
  const ofClients = of === 'policy';
  return (
    <VersionPage<Policy>
      kind={kind}
      tabs={(editor) => [
        {
          id: 'requirements',
          label: 'Requirements',
          content: <Requirements editor={editor} of={of} all={editor.saved.requirements ?? []} />,
        },
        of !== 'dealPolicy' && {
          id: 'scoping',
          label: 'Scoping',
          content: <Scoping editor={editor} of={of} />,
        },
        ofClients && { id: 'preview', label: 'Preview', content: <Preview {...editor.ids} /> },
        ofClients && impactTab(editor, editor.saved.requirements),
      ]}
      details={(editor) =>
        ofClients && (
          <TextField
            label="Data protection jurisdiction"
            {...bind(editor)('defaultDataProtectionJurisdiction')}
          />
        )
      }
      actions={({ ids, saved }) => ofClients && saved.publicationDate && <ExportButton {...ids} />}
    />
  );
}
