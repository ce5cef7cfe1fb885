import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { blankCondition, ConditionInput } from '../conditions/builder.tsx';
import { bind, type Editing } from '../configuration/edits.ts';
import { ChoiceField } from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import { byPriority, numbered } from '../policy/requirement.ts';
import { Section } from '../ui/page.tsx';
import { useDirectory } from '../ui/people.tsx';
import type { Step } from './steps.ts';

type Rule = NonNullable<Step['teamAssignmentConditionsV2']>[number];

export function Assignment(task: Editing<Step>): ReactNode {
  const teams = useDirectory().teams.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Section title="Who does it">
      <Stack gap="sm">
        <ChoiceField
          label="Team"
          placeholder="Anyone"
          description="The task goes to this team unless a team rule matches. If several rules match, the first is used."
          options={teams}
          {...bind(task)('teamId')}
        />
        <ItemList<Rule>
          noun="team rule"
          ordered
          most={50}
          blank={() => ({ ...blankCondition(), value: { teamId: '' } })}
          value={byPriority(task.value.teamAssignmentConditionsV2)}
          // The API returns the rules in two formats. Clear the older one, or it would replace an empty list.
          onChange={(rules) =>
            task.change({ teamAssignmentConditionsV2: numbered(rules), teamAssignmentConditions: [] })
          }
        >
          {(rule) => (
            <Stack gap={6}>
              <ConditionInput {...rule} />
              <ChoiceField
                label="Then assign to"
                required
                options={teams}
                value={rule.value.value.teamId}
                onChange={(teamId = '') => rule.change({ value: { teamId } })}
              />
            </Stack>
          )}
        </ItemList>
      </Stack>
    </Section>
  );
}
