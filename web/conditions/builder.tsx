import { Box, Button, Group, SegmentedControl, Stack, Text } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import { useContext, type ReactNode } from 'react';
import { isGroup, isRowOperator, type Condition, type Operand } from '../../domain/conditions/condition.ts';
import { describeCondition } from '../../domain/conditions/describe.ts';
import type { Bound, Editing } from '../configuration/edits.ts';
import { ReadOnly } from '../configuration/inputs.tsx';
import { IconButton, ItemList } from '../configuration/item-list.tsx';
import { useDictionary } from '../forms/dictionary.ts';
import { Loading } from '../ui/states.tsx';
import { testedBy, TestRow } from './test-row.tsx';
import { useSources, type ConditionScope, type Source } from './testable.ts';

/**
 * A test whose field is still to be chosen. The API refuses it, whereas an empty group would always be
 * true.
 */
const blankTest = (): Operand => ({ operation: 'equal' });

export const blankCondition = (): Condition => ({ logicalOperation: 'AND', operands: [blankTest()] });

type OperandList = Pick<Operand, 'logicalOperation' | 'operands'>;

function Nested({ children }: { children: ReactNode }): ReactNode {
  return (
    <Box flex={1} pl="sm" py={4} style={{ borderLeft: '2px solid var(--mantine-color-brand-2)' }}>
      {children}
    </Box>
  );
}

function OperandInput({ sources, ...bound }: Bound<Operand> & { sources: Source[] }): ReactNode {
  const { value, onChange } = bound;
  const editing = { value, change: (members: OperandList) => onChange({ ...value, ...members }) };
  if (isGroup(value)) {
    return (
      <Nested>
        <OperandGroup {...editing} sources={sources} />
      </Nested>
    );
  }
  const row = {
    dataSource: 'currentDataGroupItem',
    label: 'The row',
    fields: testedBy(value, sources)[1].fields ?? [],
  };
  return (
    <Stack gap={6} flex={1}>
      <TestRow {...bound} sources={sources} />
      {isRowOperator(value.operation) && (
        <Nested>
          <OperandGroup {...editing} sources={[row]} />
        </Nested>
      )}
    </Stack>
  );
}

function OperandGroup({ value, change, sources }: Editing<OperandList> & { sources: Source[] }): ReactNode {
  const { operands = [], logicalOperation = 'AND' } = value;
  const readOnly = useContext(ReadOnly);
  const set = (next: Operand[]): void => change({ logicalOperation, operands: next });
  const adder = (label: string, operand: Operand): ReactNode => (
    <Button
      variant="subtle"
      size="compact-xs"
      leftSection={<Plus size={13} />}
      onClick={() => set([...operands, operand])}
    >
      {label}
    </Button>
  );
  return (
    <Stack gap={6}>
      {operands.length > 1 && (
        <SegmentedControl
          size="xs"
          w="fit-content"
          aria-label="How the tests combine"
          readOnly={readOnly}
          data={[
            { value: 'AND', label: 'All of these' },
            { value: 'OR', label: 'Any of these' },
          ]}
          value={logicalOperation}
          onChange={(chosen) => change({ logicalOperation: chosen })}
        />
      )}
      {operands.map((operand, index) => (
        <Group key={index} gap={4} align="flex-start" wrap="nowrap">
          <OperandInput
            sources={sources}
            value={operand}
            onChange={(next) => set(operands.with(index, next))}
          />
          {!readOnly && operands.length > 1 && (
            <Box mt={4}>
              <IconButton
                label={`Remove test ${index + 1}`}
                icon={X}
                onClick={() => set(operands.toSpliced(index, 1))}
              />
            </Box>
          )}
        </Group>
      ))}
      {operands.length === 0 && (
        <Text size="sm" c="dimmed">
          Always
        </Text>
      )}
      {!readOnly && (
        <Group gap={4}>
          {adder('Add a test', blankTest())}
          {adder('Add a group', { logicalOperation: 'OR', operands: [blankTest(), blankTest()] })}
        </Group>
      )}
    </Stack>
  );
}

/** One condition, which may be part of something larger, such as a conditional value. */
export function ConditionInput({
  scope = {},
  ...editing
}: Editing<OperandList> & { scope?: ConditionScope }): ReactNode {
  const sources = useSources(scope);
  // A field's type decides which inputs its test has.
  const dictionaries = [useDictionary(), useDictionary('productPolicy'), useDictionary(scope.kind)];
  if (dictionaries.some(({ isLoading }) => isLoading)) return <Loading lines={1} />;
  return <OperandGroup {...editing} sources={sources} />;
}

interface Props extends Bound<Condition[] | undefined> {
  scope?: ConditionScope;
  /** What having no condition means here. */
  empty: string;
}

/** A list of conditions, of which any one is enough. */
export function ConditionsInput({ scope, ...list }: Props): ReactNode {
  return (
    <ItemList {...list} noun="condition" blank={blankCondition} most={100}>
      {(condition, index) => (
        <Stack gap={6}>
          {(index > 0 || condition.value.name) && (
            <Text size="xs" fw={600} c="dimmed">
              {[index > 0 && 'Or', condition.value.name].filter(Boolean).join(': ')}
            </Text>
          )}
          <ConditionInput {...condition} scope={scope} />
        </Stack>
      )}
    </ItemList>
  );
}

/** Conditions as a sentence, for a list. */
export function ConditionsText({
  of = [],
  none = 'Always',
}: {
  of?: readonly Operand[];
  none?: string;
}): ReactNode {
  const { labelOf } = useDictionary();
  return of.map((each) => describeCondition(each, of.length > 1, labelOf)).join(' or ') || none;
}
