import { Alert, Button, Skeleton, Stack, Text } from '@mantine/core';
import { CircleAlert, Inbox, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Read } from '../api/hooks.ts';
import { causeOf, hasStatus, Problem, type Fault } from '../api/problem.ts';

export function Loading({ lines = 4 }: { lines?: number }): ReactNode {
  return (
    <Stack gap="sm" p="md" role="status" aria-label="Loading" aria-busy>
      {Array.from({ length: lines }, (_, line) => (
        <Skeleton key={line} height={14} width={`${92 - ((line * 17) % 40)}%`} />
      ))}
    </Stack>
  );
}

interface EmptyProps {
  title: string;
  icon?: LucideIcon;
  action?: ReactNode;
  children?: ReactNode;
}

export function Empty({ title, icon: Icon = Inbox, action, children }: EmptyProps): ReactNode {
  return (
    <Stack align="center" gap={6} py="xl" px="md" ta="center">
      <Icon size={26} strokeWidth={1.5} color="var(--quiet)" aria-hidden />
      <Text fw={500} size="sm">
        {title}
      </Text>
      {children && (
        <Text size="sm" c="dimmed" maw={440}>
          {children}
        </Text>
      )}
      {action}
    </Stack>
  );
}

interface FailureProps {
  error: Error | null;
  title?: string;
  /** Puts a fault in words, where the page knows its field's name. */
  formatFault?: (fault: Fault) => ReactNode;
  retry?: () => void;
}

/** A refusal with each of its causes. Nothing, if there is no error. */
export function Failure({ error, title, formatFault = causeOf, retry }: FailureProps): ReactNode {
  if (!error) return null;
  const faults = error instanceof Problem ? error.faults : [];
  return (
    <Alert color="red" title={title} icon={<CircleAlert size={18} />} p="sm">
      {faults.length === 0 && error.message}
      {faults.map((fault, index) => (
        <div key={index}>{formatFault(fault)}</div>
      ))}
      {retry && (
        <Button variant="default" size="xs" display="block" mt="xs" onClick={retry}>
          Try again
        </Button>
      )}
    </Alert>
  );
}

interface LoadedProps<T> {
  read: Read<T>;
  lines?: number;
  children: (data: T) => ReactNode;
}

/** Shows the loaded data, or the error. If a refresh fails, the old data stays with a warning. */
export function Loaded<T>({ read, lines, children }: LoadedProps<T>): ReactNode {
  const { data, error, refetch } = read;
  if (hasStatus(error, 404))
    return <Empty title="Not found">This item does not exist, or is outside your access layers.</Empty>;
  const title = data === undefined ? 'This could not be loaded' : 'This may be out of date';
  return (
    <>
      <Failure error={error} title={title} retry={() => void refetch()} />
      {data === undefined ? !error && <Loading lines={lines} /> : children(data)}
    </>
  );
}
