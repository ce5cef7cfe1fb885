import { Button, Group, TextInput } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { inRow } from '../configuration/records.tsx';

interface Props {
  label: string;
  value: string;
}

/** For an id that only another system needs. A page without TLS has no clipboard, and then shows it. */
export function CopyValue({ label, value }: Props): ReactNode {
  const { copy, copied, error } = useClipboard();
  if (error) return <code>{value}</code>;
  return (
    <Button {...inRow} onClick={() => copy(value)}>
      {copied ? 'Copied' : label}
    </Button>
  );
}

export function CopyField({ label, value }: Props): ReactNode {
  const { copy, copied, error } = useClipboard();
  return (
    <Group gap="xs" align="flex-end" wrap="nowrap">
      <TextInput
        {...{ label, value }}
        flex={1}
        readOnly
        variant="filled"
        onFocus={({ target }) => target.select()}
      />
      <Button
        variant="default"
        miw={84}
        aria-label={`Copy: ${label}`}
        disabled={Boolean(error)}
        onClick={() => copy(value)}
      >
        {copied ? 'Copied' : 'Copy'}
      </Button>
    </Group>
  );
}
