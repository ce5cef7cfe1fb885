import { Box, Group, SegmentedControl, Stack } from '@mantine/core';
import { useContext, type ReactNode } from 'react';
import type { Condition } from '../../domain/conditions/condition.ts';
import { limits } from '../../domain/limits.ts';
import { fieldTypes } from '../../domain/policy/field.ts';
import { dynamicRuleNames, type RuleName } from '../../domain/policy/rules.ts';
import { blankCondition, ConditionInput } from '../conditions/builder.tsx';
import type { ConditionScope } from '../conditions/testable.ts';
import { bind, within, type Bound, type Editing } from '../configuration/edits.ts';
import { FlagField, ReadOnly } from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import { only } from '../forms/values.ts';
import { Chip } from '../ui/chip.tsx';
import { counted } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { byPriority, fieldTypeOf, numbered, type Requirement } from './requirement.ts';
import { RuleParameters, type Parameters } from './rule-parameters.tsx';

const ruleLabels: Record<RuleName, string> = {
  mandatory: 'Mandatory',
  readOnly: 'Read only',
  specialCharacters: 'No special characters',
  noNumbers: 'No digits',
  regex: 'Format',
  characterLimit: 'Character limit',
  externalProvider: 'External provider',
  onlyInteger: 'Whole numbers only',
  noNegative: 'No negative numbers',
  onlyDecimal: 'Two decimal places at most',
  numberLimit: 'Number range',
  noFutureDates: 'No future dates',
  noPastDates: 'No past dates',
  dateLimit: 'Date range',
  multiSelectLimit: 'Selection limit',
  collectionMinimumCount: 'Minimum rows',
  collectionMaximumCount: 'Maximum rows',
};

type Case = Condition & { priority?: number; value?: Parameters };

interface Rule {
  isActive?: boolean;
  staticRule?: Parameters;
  dynamicRules?: Case[];
}

interface RuleProps extends Bound<Rule | undefined> {
  rule: RuleName;
  scope: ConditionScope;
  groupId?: string;
  locked: boolean;
}

function RuleInput({ value, onChange, scope, locked, ...about }: RuleProps): ReactNode {
  const readOnly = useContext(ReadOnly);
  const label = ruleLabels[about.rule];
  const cases = byPriority(value?.dynamicRules);
  const isDynamic = cases.length > 0;
  const switchTo = (type: string): void =>
    onChange(
      type === 'Static'
        ? { staticRule: cases[0]?.value }
        : { dynamicRules: [{ ...blankCondition(), value: value?.staticRule }] },
    );
  return (
    <Stack gap="xs" px="md" py={10} role="group" aria-label={`${label} rule`} className="rule">
      <Group gap="sm" mih={28}>
        <FlagField
          {...{ label, locked }}
          value={value !== undefined}
          onChange={(on) => onChange(on ? {} : undefined)}
        />
        {isDynamic && <Chip tone="busy">{counted(cases.length, 'condition')}</Chip>}
        {value && dynamicRuleNames.includes(about.rule) && (
          <SegmentedControl
            size="xs"
            ml="auto"
            aria-label={`Type of ${label}`}
            readOnly={readOnly}
            data={['Static', 'Dynamic']}
            value={isDynamic ? 'Dynamic' : 'Static'}
            onChange={switchTo}
          />
        )}
      </Group>
      {value && (
        <Box pl={50}>
          {isDynamic ? (
            <ItemList<Case>
              noun="case"
              ordered
              most={limits.ruleCases}
              blank={blankCondition}
              value={cases}
              onChange={(next = []) =>
                onChange(next.length > 0 ? { dynamicRules: numbered(next) } : undefined)
              }
            >
              {(each) => (
                <Stack gap="xs">
                  <ConditionInput {...each} scope={scope} />
                  <RuleParameters {...about} {...within(bind(each)('value'))} />
                </Stack>
              )}
            </ItemList>
          ) : (
            <RuleParameters {...about} {...within(bind(within({ value, onChange }))('staticRule'))} />
          )}
        </Box>
      )}
    </Stack>
  );
}

/** The rules that fit the field's type. An external provider replaces all of them but "Mandatory". */
export function Validation({
  value,
  change,
  scope,
}: Editing<Requirement> & { scope: ConditionScope }): ReactNode {
  const rules: Partial<Record<RuleName, Rule>> = value.validationRulesV2 ?? {};
  const ofData: RuleName[] = ['readOnly', ...fieldTypes[fieldTypeOf(value)].rules];
  const fitting: RuleName[] = ['mandatory', ...(value.type === 'Data' ? ofData : [])];
  const besideProvider = (name: string): boolean => name === 'mandatory' || name === 'externalProvider';
  const set = (name: RuleName, rule: Rule | undefined): void => {
    const kept = name === 'externalProvider' && rule ? only(rules, besideProvider) : rules;
    change({ validationRulesV2: { ...kept, [name]: rule && { ...rule, isActive: true } } });
  };
  return (
    <Section title="Validation" chips={<Chip>{fitting.filter((name) => rules[name]).length}</Chip>} flush>
      {fitting.map((name) => (
        <RuleInput
          key={name}
          rule={name}
          scope={scope}
          groupId={value.dataField?.propertyTypeId}
          locked={rules.externalProvider !== undefined && !besideProvider(name) && !rules[name]}
          value={rules[name]}
          onChange={(rule) => set(name, rule)}
        />
      ))}
    </Section>
  );
}
