import { Radio, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

export type RadioOptions<T extends string> = Record<T, { label: string; description: string }>;

/** A required choice between a few options, each of which says what it does. */
export function RadioChoices<T extends string>(props: {
  label: string;
  options: RadioOptions<T>;
  value?: T;
  onChange: (value: T) => void;
}): ReactNode {
  const { label, options, value, onChange } = props;
  return (
    <Radio.Group label={label} required value={value ?? null} onChange={onChange}>
      <Stack gap="xs" mt={6}>
        {(Object.keys(options) as T[]).map((option) => (
          <Radio key={option} value={option} {...options[option]} />
        ))}
      </Stack>
    </Radio.Group>
  );
}
