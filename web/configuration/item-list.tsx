import { ActionIcon, Box, Button, Group, Paper, Stack, Text, Tooltip } from '@mantine/core';
import { ArrowDown, ArrowUp, Plus, Trash2, type LucideIcon } from 'lucide-react';
import { useContext, type ReactNode } from 'react';
import type { Bound, Editing } from './edits.ts';
import { ReadOnly } from './inputs.tsx';

interface IconButtonProps {
  label: string;
  icon: LucideIcon;
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ label, icon: Icon, ...button }: IconButtonProps): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label={label}
        bg={button.disabled ? 'none' : undefined}
        {...button}
      >
        <Icon size={15} />
      </ActionIcon>
    </Tooltip>
  );
}

export function AddButton({ label, ...button }: Omit<IconButtonProps, 'icon'>): ReactNode {
  if (useContext(ReadOnly)) return null;
  return (
    <Button variant="default" size="xs" w="fit-content" leftSection={<Plus size={14} />} {...button}>
      {label}
    </Button>
  );
}

interface Props<T> extends Bound<T[] | undefined> {
  /** "condition", for "Add a condition" and "Remove condition 2". */
  noun: string;
  blank: () => T;
  /** The order of the items matters, so they can be moved. */
  ordered?: boolean;
  /** Shows each item on one line, without a frame. */
  flat?: boolean;
  most?: number;
  empty?: string;
  children: (item: Editing<T>, index: number) => ReactNode;
}

/** A list whose items are added, edited, moved and removed in place. */
export function ItemList<T extends object>(props: Props<T>): ReactNode {
  const { value: items = [], onChange, noun, blank, ordered, flat, most = Infinity, empty, children } = props;
  const readOnly = useContext(ReadOnly);
  const row = (item: T, index: number): ReactNode => {
    const name = `${noun} ${index + 1}`;
    const move = (to: number): void => onChange(items.toSpliced(index, 1).toSpliced(to, 0, item));
    const change = (members: Partial<T>): void => onChange(items.with(index, { ...item, ...members }));
    return (
      <Paper
        key={index}
        withBorder={!flat}
        p={flat ? 0 : 'sm'}
        bg={flat ? 'none' : undefined}
        role="group"
        aria-label={name}
      >
        <Group align="flex-start" wrap="nowrap" gap={4}>
          <Box flex={1} miw={0}>
            {children({ value: item, change }, index)}
          </Box>
          {!readOnly && (
            <Group gap={0} wrap="nowrap" mt={4}>
              {ordered && items.length > 1 && (
                <>
                  <IconButton
                    label={`Move ${name} up`}
                    icon={ArrowUp}
                    disabled={index === 0}
                    onClick={() => move(index - 1)}
                  />
                  <IconButton
                    label={`Move ${name} down`}
                    icon={ArrowDown}
                    disabled={index === items.length - 1}
                    onClick={() => move(index + 1)}
                  />
                </>
              )}
              <IconButton
                label={`Remove ${name}`}
                icon={Trash2}
                onClick={() => onChange(items.toSpliced(index, 1))}
              />
            </Group>
          )}
        </Group>
      </Paper>
    );
  };
  return (
    <Stack gap="xs">
      {items.map(row)}
      {items.length === 0 && empty && (
        <Text size="sm" c="dimmed">
          {empty}
        </Text>
      )}
      <AddButton
        label={`Add ${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`}
        disabled={items.length >= most}
        onClick={() => onChange([...items, blank()])}
      />
    </Stack>
  );
}
