import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { blankCondition, ConditionInput } from '../conditions/builder.tsx';
import type { ConditionScope, Testable } from '../conditions/testable.ts';
import { bind, type Editing } from '../configuration/edits.ts';
import { Fields } from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import { Section } from '../ui/page.tsx';
import { ValueField } from './field-details.tsx';
import { byPriority, numbered, type Requirement } from './requirement.ts';

type ConditionalValue = NonNullable<Requirement['conditionalValues']>[number];

export function ConditionalValues({
  value,
  change,
  scope,
  self,
}: Editing<Requirement> & { scope: ConditionScope; self: Testable }): ReactNode {
  return (
    <Section title="Conditional values">
      <ItemList<ConditionalValue>
        noun="conditional value"
        ordered
        most={100}
        blank={blankCondition}
        empty="A conditional value fills in this field automatically. If several conditions are true, the first is used."
        value={byPriority(value.conditionalValues)}
        onChange={(cases) => change({ conditionalValues: numbered(cases) })}
      >
        {(each) => (
          <Stack gap="xs">
            <ConditionInput {...each} scope={scope} />
            <Fields>
              <ValueField
                self={self}
                label="Set the field to"
                description="Leave empty to clear the field."
                {...bind(each)('value')}
              />
            </Fields>
          </Stack>
        )}
      </ItemList>
    </Section>
  );
}
