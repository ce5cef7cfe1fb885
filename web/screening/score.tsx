import { Box, Group, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Chip } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import type { Listed } from './batches.ts';

type Corroboration = NonNullable<Listed['corroboration']>;

const levels = {
  Strong: { label: 'Corroborated', tone: 'bad' },
  Partial: { label: 'Birth year fits', tone: 'warn' },
  None: { label: 'Name only', tone: 'quiet' },
  Conflicting: { label: 'Details differ', tone: 'quiet' },
} as const;

const details = { id: 'id number', dateOfBirth: 'date of birth', country: 'country', gender: 'gender' };

function Level({ of: { level } }: { of: Corroboration }): ReactNode {
  return <Chip tone={levels[level].tone}>{levels[level].label}</Chip>;
}

/** A match's score, with how well other details support it. */
export function Score({ of }: { of: Pick<Listed, 'matchScore' | 'corroboration'> }): ReactNode {
  return (
    <Group gap="xs" justify="flex-end" wrap="nowrap">
      {of.corroboration && of.corroboration.level !== 'None' && <Level of={of.corroboration} />}
      {of.matchScore === null ? '–' : <b style={{ fontWeight: 600 }}>{formatNumber(of.matchScore)}</b>}
    </Group>
  );
}

export function CorroborationNote({ of }: { of: Corroboration }): ReactNode {
  const sentence = (verb: string, keys: Corroboration['agrees']): string[] =>
    keys.length > 0 ? [`${verb}: ${keys.map((key) => details[key]).join(', ')}.`] : [];
  const sentences = [...sentence('Agrees', of.agrees), ...sentence('Differs', of.differs)];
  return (
    <Box>
      <Title order={3} mb={4}>
        Corroboration
      </Title>
      <Group gap="xs">
        <Level of={of} />
        <Text size="sm">{sentences.join(' ') || 'No other detail is known on both sides.'}</Text>
      </Group>
    </Box>
  );
}
