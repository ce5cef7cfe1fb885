import { Alert, Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useCommand } from '../api/hooks.ts';
import type { Fault } from '../api/problem.ts';
import { ActionBar } from '../ui/action-bar.tsx';
import { Failure } from '../ui/states.tsx';
import type { Edits } from './edits.ts';

interface Props {
  edits: Pick<Edits<object>, 'isDirty' | 'isStale' | 'keepMine' | 'discard'>;
  save: () => Promise<unknown>;
  /** Runs once it is saved. */
  then?: () => unknown;
  formatFault?: (fault: Fault) => ReactNode;
}

/** Appears while there is something to save. */
export function SaveBar({ edits, save, then, formatFault = ({ message }) => message }: Props): ReactNode {
  const saving = useCommand(save, { done: 'Saved.', inline: true });
  if (!edits.isDirty && !saving.isPending) return null;
  // The changes are forgotten only after the page has read them back, so the old values never flash.
  const onSuccess = (): void => {
    edits.discard();
    then?.();
  };
  const stale = edits.isStale && !saving.isPending;
  const above = (
    <>
      <Failure error={saving.error} title="Your changes were not saved" formatFault={formatFault} />
      {stale && (
        <Alert color="yellow" p="sm">
          Someone else has changed this since you began. Reset to see their version, or{' '}
          <Button size="compact-xs" variant="default" onClick={edits.keepMine}>
            Keep mine
          </Button>
        </Alert>
      )}
    </>
  );
  const reset = (): void => {
    edits.discard();
    saving.reset();
  };
  return (
    <ActionBar above={above}>
      <Text size="sm" c="dimmed" mr="auto">
        You have unsaved changes.
      </Text>
      <Button variant="default" onClick={reset}>
        Reset
      </Button>
      <Button
        loading={saving.isPending}
        disabled={stale}
        onClick={() => saving.mutate(undefined, { onSuccess })}
      >
        Save
      </Button>
    </ActionBar>
  );
}
