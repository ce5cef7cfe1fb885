import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Plain, RequestSchema } from '../api/types.ts';
import { ConditionsInput } from '../conditions/builder.tsx';
import { bind } from '../configuration/edits.ts';
import { Fields, NoteField, NumberField } from '../configuration/inputs.tsx';
import { VersionPage, type Editor } from '../configuration/version-page.tsx';
import { useImpactTab } from '../policy/impact-tab.tsx';
import { Section } from '../ui/page.tsx';
import { reviewRules } from './kinds.ts';

type ReviewRule = Plain<RequestSchema<'ReviewRuleVersion'>> & { periodFromRisk?: true };

function Rule({ editor }: { editor: Editor<ReviewRule> }): ReactNode {
  const { value, saved, change } = editor;
  const at = bind(editor);
  const setMonths = (months: number | undefined): void =>
    change({
      launchJourneyIn: months,
      periodFromRisk: months === undefined && saved.launchJourneyIn !== undefined ? true : undefined,
    });
  return (
    <Stack gap="md">
      <Section title="When the review is due">
        <Fields>
          <NumberField
            label="Months between reviews"
            description="Leave empty to use the review period of the client's risk category."
            whole
            min={0}
            max={1_200}
            value={value.launchJourneyIn}
            onChange={setMonths}
          />
          <NumberField
            label="Days of notice"
            description="The journey starts this long before the review is due."
            whole
            min={0}
            value={value.advanceLaunchBy}
            onChange={(days = 0) => change({ advanceLaunchBy: days })}
          />
          <NoteField label="Description" {...at('description')} />
        </Fields>
      </Section>
      <Section title="Clients that this rule applies to">
        <ConditionsInput
          {...at('conditions')}
          empty="With no conditions, the rule applies to every client."
        />
      </Section>
    </Stack>
  );
}

export default function ReviewRulePage(): ReactNode {
  const impactTab = useImpactTab('reviewRule');
  return (
    <VersionPage<ReviewRule>
      kind={reviewRules}
      tabs={(editor) => [{ id: 'rule', label: 'Rule', content: <Rule editor={editor} /> }, impactTab(editor)]}
    />
  );
}
