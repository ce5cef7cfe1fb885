import { Anchor, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { ResponseSchema } from '../api/types.ts';
import { useDictionary } from '../forms/dictionary.ts';
import { nameIn, own, textOf } from '../forms/values.ts';
import { Chip } from '../ui/chip.tsx';

export type Duplicate = ResponseSchema<'DuplicateEntity'>;

export function Duplicates({ found }: { found: Duplicate[] }): ReactNode {
  const { labelOf } = useDictionary();
  return (
    <Stack gap="sm">
      {found.map(({ id, properties, match, role }) => {
        const likeness = (match?.matchedOn ?? []).map((key) => (key === 'name' ? 'Name' : labelOf(key)));
        return (
          <div key={id}>
            <Group justify="space-between" wrap="nowrap" align="flex-start" gap="xs">
              <Anchor component={Link} to={`/clients/${id}`} size="sm" fw={500}>
                {nameIn(properties)}
              </Anchor>
              {match && <Chip tone={match.score > 70 ? 'bad' : 'warn'}>Score {Math.round(match.score)}</Chip>}
            </Group>
            <Text size="xs" c="dimmed">
              {[role.name, textOf(own(properties, 'country')), `Similar in: ${likeness.join(', ')}`]
                .filter(Boolean)
                .join(' · ')}
            </Text>
          </div>
        );
      })}
    </Stack>
  );
}
