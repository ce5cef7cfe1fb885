import { Button, Group, Modal, Stack, type ButtonProps } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useCommand, type CommandOptions } from '../api/hooks.ts';
import type { Fault } from '../api/problem.ts';
import { Failure } from './states.tsx';

interface DialogProps<R> extends Pick<CommandOptions<R>, 'done' | 'then'> {
  title: string;
  /** The label of the button that runs it. */
  action: string;
  run: () => Promise<R>;
  onClose: () => void;
  danger?: boolean;
  disabled?: boolean;
  size?: string | number;
  formatFault?: (fault: Fault) => ReactNode;
  children: ReactNode;
}

/**
 * A form in a modal, which is open while it is rendered. A refusal is shown in it, and keeps what was
 * typed.
 */
export function Dialog<R>(props: DialogProps<R>): ReactNode {
  const { title, action, run, onClose, done, then, danger, disabled, size, formatFault, children } = props;
  const command = useCommand(run, { done, then, inline: true });
  return (
    <Modal opened onClose={onClose} title={title} size={size} closeOnClickOutside={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          // React would bubble the submit event to the form that the dialog was opened from.
          event.stopPropagation();
          if (!command.isPending) command.mutate(undefined, { onSuccess: onClose });
        }}
      >
        <Stack gap="sm" fz="sm">
          {children}
          <Failure error={command.error} formatFault={formatFault} />
          <Group justify="flex-end" gap="xs" mt="xs">
            <Button variant="default" onClick={onClose}>
              Close
            </Button>
            <Button
              type="submit"
              color={danger ? 'red' : undefined}
              loading={command.isPending}
              disabled={disabled}
            >
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}

interface OpenerProps extends ButtonProps {
  label: string;
  dialog: (onClose: () => void) => ReactNode;
}

/** A button with the dialog that it opens. */
export function DialogButton({ label, dialog, ...button }: OpenerProps): ReactNode {
  const [opened, setOpened] = useState(false);
  return (
    <>
      <Button variant="default" {...button} onClick={() => setOpened(true)}>
        {label}
      </Button>
      {opened && dialog(() => setOpened(false))}
    </>
  );
}
