import './configuration.css';
import { Text, type ButtonProps } from '@mantine/core';
import { Plus } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { own } from '../../domain/collections.ts';
import { causeOf, type Fault } from '../api/problem.ts';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import type { Editing } from './edits.ts';

/** Puts the label of a fault's field before its cause. Any step of the field's path may have one. */
export function faultFormatter(labels: Record<string, string>): (fault: Fault) => string {
  return (fault) => {
    const label = fault.field
      .split(/[.[]/)
      .map((step) => own(labels, step))
      .findLast(Boolean);
    const cause = causeOf(fault);
    return label ? `${label}: ${cause.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())}` : cause;
  };
}

interface Props<T, R> extends Pick<ComponentProps<typeof Dialog<R>>, 'title' | 'then' | 'onClose' | 'size'> {
  action?: string;
  done?: string;
  initial: T;
  /** The labels of the request's members, for a refusal. */
  labels?: Record<string, string>;
  save: (value: T) => Promise<R>;
  children: (editing: Editing<T>) => ReactNode;
}

/** Edits a record that has no versions. What is typed may be a secret, so the browser stores none of it. */
export function RecordDialog<T extends object, R = unknown>(props: Props<T, R>): ReactNode {
  const {
    initial,
    labels = {},
    save,
    children,
    action = 'Save',
    done = 'Saved.',
    size = 'lg',
    ...dialog
  } = props;
  const [value, setValue] = useState(initial);
  return (
    <Dialog
      {...{ ...dialog, action, done, size }}
      run={() => save(value)}
      formatFault={faultFormatter(labels)}
    >
      {children({ value, change: (members) => setValue((now) => ({ ...now, ...members })) })}
    </Dialog>
  );
}

type Opener = ComponentProps<typeof DialogButton>;

export function NewButton(props: Opener): ReactNode {
  return <DialogButton variant="filled" size="xs" leftSection={<Plus size={14} />} {...props} />;
}

export const inRow = { variant: 'subtle', size: 'compact-xs' } as const;

export function RowButton(props: Opener): ReactNode {
  return <DialogButton {...inRow} {...props} />;
}

export function RowActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="row-actions">{children}</div>;
}

interface ConfirmProps extends ButtonProps {
  verb?: string;
  /** The name of the item that the action applies to. */
  name: string;
  run: () => Promise<unknown>;
  then?: () => unknown;
  /** Explains the consequences of the action. */
  children: ReactNode;
}

/** A button for what cannot be undone, which asks first. */
export function ConfirmButton({
  verb = 'Delete',
  name,
  run,
  then,
  children,
  ...button
}: ConfirmProps): ReactNode {
  return (
    <DialogButton
      {...button}
      label={verb}
      dialog={(onClose) => (
        <Dialog title={`${verb} ${name}`.trim()} action={verb} danger {...{ run, then, onClose }}>
          {children}
        </Dialog>
      )}
    />
  );
}

/** Secondary text, shown under a name in a table or beside a form. */
export function Aside({ children }: { children: ReactNode }): ReactNode {
  return (
    children && (
      <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
        {children}
      </Text>
    )
  );
}
