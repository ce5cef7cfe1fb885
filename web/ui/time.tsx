import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatDate, formatInstant, fromNow, isRealInstant } from './format.ts';

interface WhenProps {
  at: string | null | undefined;
  as?: 'instant' | 'date' | 'distance';
}

export function When({ at, as = 'instant' }: WhenProps): ReactNode {
  if (!isRealInstant(at)) return '–';
  const format = { instant: formatInstant, date: formatDate, distance: fromNow }[as];
  return (
    <time dateTime={at} title={formatInstant(at)} style={{ whiteSpace: 'nowrap' }}>
      {format(at)}
    </time>
  );
}

/** A deadline that is still to be met: red once it has passed, amber within a day. */
export function Due({ at }: { at: string | null | undefined }): ReactNode {
  if (!isRealInstant(at)) return '–';
  const left = Date.parse(at) - Date.now();
  const colour = left < 0 ? 'red' : left < 86_400_000 ? 'yellow' : undefined;
  return (
    <Text span inherit c={colour} fw={colour && 500}>
      <When at={at} as="distance" />
    </Text>
  );
}
