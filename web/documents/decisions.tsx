import { Button, Menu, TextInput } from '@mantine/core';
import { ChevronDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCan } from '../session/session.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { dayOf } from '../ui/format.ts';
import type { Requirement } from './documents.ts';

interface Choice {
  label: string;
  status: Requirement['history'][number]['status'];
  effect: string;
}

function choicesFor(
  { status, documentIds, isMet }: Requirement,
  can: (permission: string) => boolean,
): Choice[] {
  const excused = /^(Waive|Defer)/.test(status);
  const choices: (Choice | false)[] = [
    can('DocumentApprove') &&
      status !== 'Approved' &&
      (documentIds.length > 0 || status === 'Rejected') && {
        label: 'Approve',
        status: 'Approved',
        effect:
          'The documents for this requirement stay approved until they change, in this journey and in later ones.',
      },
    can('DocumentApprove') &&
      (excused || documentIds.length > 0) && {
        label: 'Reject',
        status: 'Rejected',
        effect: excused
          ? 'The waiver or deferral is refused.'
          : 'The documents will no longer satisfy this requirement, in this journey or in later ones.',
      },
    can('DocumentWaive') &&
      status !== 'Waived' && {
        label: 'Waive',
        status: 'Waived',
        effect: 'This journey goes ahead without the document.',
      },
    can('DocumentDefer') && {
      label: 'Defer',
      status: 'Deferred',
      effect: 'The requirement counts as met in this journey until the date below.',
    },
    !can('DocumentWaive') &&
      !isMet &&
      status !== 'Waive Requested' && {
        label: 'Request a waiver',
        status: 'Waive Requested',
        effect: 'The requirement stays unmet until someone else grants the waiver.',
      },
    !can('DocumentDefer') &&
      !isMet &&
      status !== 'Deferral Requested' && {
        label: 'Request a deferral',
        status: 'Deferral Requested',
        effect: 'The requirement stays unmet until someone else grants the deferral.',
      },
    excused && {
      label: 'Withdraw',
      status: 'Approval Pending',
      effect: 'The request, waiver or deferral is withdrawn.',
    },
  ];
  return can('DocumentRequirementEdit') ? choices.filter((choice) => choice !== false) : [];
}

function DecisionDialog({
  requirement,
  choice,
  onClose,
}: {
  requirement: Requirement;
  choice: Choice;
  onClose: () => void;
}): ReactNode {
  const { journeyId, entityId, documentDataKey, requirementName, deferUntil: asked } = requirement;
  const { label, status, effect } = choice;
  const [until, setUntil] = useState(asked ? dayOf(asked) : '');
  const defers = status.startsWith('Defer');
  // The API treats the exact requested instant as granting the request, and any other as an edit.
  const deferUntil = asked && dayOf(asked) === until ? asked : until;
  const run = (comment: string): Promise<unknown> =>
    api.post(
      `/documentmanagementcommand/api/v2/${requirement.needsSignature ? 'esignature' : ''}documentrequirement`,
      {
        data: {
          journeyId,
          entityId,
          documentDataKey,
          status,
          comment: comment || undefined,
          ...(defers && { deferUntil }),
        },
      },
    );
  return (
    <CommentDialog
      title={`${label}: ${requirementName}`}
      action={label}
      danger={status === 'Rejected'}
      required={status !== 'Approved' && status !== 'Approval Pending'}
      run={run}
      onClose={onClose}
    >
      {effect}
      {defers && (
        <TextInput
          label="Until"
          type="date"
          required
          value={until}
          onChange={({ target }) => setUntil(target.value)}
        />
      )}
    </CommentDialog>
  );
}

/** What this person may decide about a requirement, as it stands. */
export function Decisions({ requirement }: { requirement: Requirement }): ReactNode {
  const choices = choicesFor(requirement, useCan());
  const [choice, setChoice] = useState<Choice>();
  return (
    <>
      {choices.length > 0 && (
        <Menu position="bottom-end">
          <Menu.Target>
            <Button
              size="compact-sm"
              fz="xs"
              variant="default"
              aria-label={`Decide ${requirement.requirementName}`}
              rightSection={<ChevronDown size={13} />}
            >
              Decide
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            {choices.map((each) => (
              <Menu.Item key={each.label} onClick={() => setChoice(each)}>
                {each.label}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
      {choice && <DecisionDialog {...{ requirement, choice }} onClose={() => setChoice(undefined)} />}
    </>
  );
}
