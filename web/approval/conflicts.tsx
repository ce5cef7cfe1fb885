import { Radio, SimpleGrid, Stack, Text, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Change } from '../forms/changes.tsx';
import { useDictionary, type PolicyKind } from '../forms/dictionary.ts';
import { Value } from '../forms/value.tsx';
import { own, sameValue, single, type Properties } from '../forms/values.ts';

const sides = { existingValue: 'In the verified record', newValue: 'In this journey' } as const;
type Side = keyof typeof sides;

interface Props {
  conflicts: readonly Change[];
  kind?: PolicyKind;
  /** The values chosen so far. */
  chosen: Properties;
  onChange: (chosen: Properties) => void;
  readOnly?: boolean;
}

/** A choice counts only while its side still has the value that was chosen. */
function sideChosen(conflict: Change, chosen: Properties): Side | undefined {
  const value = own(chosen, conflict.datakey);
  return value && (Object.keys(sides) as Side[]).find((side) => sameValue(conflict[side], value));
}

export function resolutionsOf(conflicts: readonly Change[], chosen: Properties): Properties {
  if (conflicts.some((conflict) => !sideChosen(conflict, chosen)))
    throw new Error('Choose a value for every field in conflict.');
  return Object.fromEntries(conflicts.map(({ datakey }) => [datakey, own(chosen, datakey) ?? single('')]));
}

/** For each field that both sides changed, a choice between them. */
export function ConflictChoices({ conflicts, kind, chosen, onChange, readOnly }: Props): ReactNode {
  const { labelOf, definitionOf } = useDictionary(kind);
  return (
    <Stack gap="md">
      {conflicts.map((conflict) => (
        <Radio.Group
          key={conflict.datakey}
          label={labelOf(conflict.datakey)}
          value={sideChosen(conflict, chosen) ?? null}
          onChange={(side) => onChange({ ...chosen, [conflict.datakey]: conflict[side] ?? single('') })}
        >
          <SimpleGrid cols={2} spacing="xs" mt={4}>
            {(Object.keys(sides) as Side[]).map((side) => (
              <Radio.Card key={side} value={side} p="sm" disabled={readOnly}>
                <Group wrap="nowrap" align="flex-start" gap="sm">
                  <Radio.Indicator size="xs" mt={2} />
                  <Text size="sm" component="div">
                    <Text size="xs" c="dimmed">
                      {sides[side]}
                    </Text>
                    <Value property={conflict[side]} definition={definitionOf(conflict.datakey)} />
                  </Text>
                </Group>
              </Radio.Card>
            ))}
          </SimpleGrid>
        </Radio.Group>
      ))}
    </Stack>
  );
}
