import { ActionIcon, Button, Menu } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { api, request } from '../api/client.ts';
import { useCommand } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { CreateDialog } from './create-dialog.tsx';
import { isOpen, VERSION, type Family, type Head, type Kind } from './kind.ts';

interface Props {
  kind: Kind;
  family: Family;
  ids: { id: string; versionNumber: number };
  version: Head;
  isDirty: boolean;
}

function Decision({ kind, ids, decision }: Props & { decision: 'Approve' | 'Reject' }): ReactNode {
  const approves = decision === 'Approve';
  const dialog = (onClose: () => void): ReactNode => (
    <CommentDialog
      title={`${decision} version ${ids.versionNumber}`}
      action={decision}
      done={approves ? 'Published.' : 'Rejected.'}
      danger={!approves}
      required={!approves}
      run={(comment) => api.put(`${kind.commands}${VERSION}/sign`, { ...ids, data: { decision, comment } })}
      onClose={onClose}
    >
      {approves
        ? 'Approving publishes this version. A published version cannot be edited.'
        : 'The version goes back to its author, who can edit it and submit it again.'}
    </CommentDialog>
  );
  return <DialogButton label={decision} variant={approves ? 'filled' : 'default'} dialog={dialog} />;
}

function MoreActions({ kind, family, ids, version }: Props): ReactNode {
  const [chosen, setChosen] = useState<'copy' | 'archive' | 'delete'>();
  const can = useCan();
  const navigate = useNavigate();
  const onClose = (): void => setChosen(undefined);
  const mayEdit = can(`${kind.permission}Edit`);
  const mayArchive = version.status === 'Published' && can(`${kind.permission}Approve`);
  if (!mayEdit && !mayArchive) return null;
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="default" size={36} aria-label="More actions">
            <Ellipsis size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          {mayEdit && <Menu.Item onClick={() => setChosen('copy')}>Copy as a new {kind.noun}</Menu.Item>}
          {mayArchive && <Menu.Item onClick={() => setChosen('archive')}>Archive</Menu.Item>}
          {mayEdit && isOpen(version) && (
            <Menu.Item onClick={() => setChosen('delete')}>Delete this draft</Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      {chosen === 'copy' && <CreateDialog kind={kind} from={ids} onClose={onClose} />}
      {chosen === 'archive' && (
        <Dialog
          title={`Archive version ${ids.versionNumber}`}
          action="Archive"
          done="Archived."
          danger
          run={() => api.put(`${kind.commands}${VERSION}/archive`, ids)}
          onClose={onClose}
        >
          This version will no longer be in force, and no older version takes its place. Open journeys that
          use it are not affected.
        </Dialog>
      )}
      {chosen === 'delete' && (
        <Dialog
          title={`Delete version ${ids.versionNumber}`}
          action="Delete"
          danger
          run={() => api.delete(`${kind.commands}${VERSION}`, ids)}
          then={() => navigate(kind.address)}
          onClose={onClose}
        >
          {family.versions.length > 1
            ? 'The other versions stay as they are.'
            : `This is the only version, so the whole ${kind.noun} is deleted.`}
        </Dialog>
      )}
    </>
  );
}

/** The steps of the life cycle that this person may take now. */
export function VersionActions(props: Props): ReactNode {
  const { kind, family, ids, version, isDirty } = props;
  const can = useCan();
  const navigate = useNavigate();
  const addressOf = ({ versionNumber = 1 }: Head): string => `${kind.address}/${ids.id}/${versionNumber}`;
  const submit = useCommand(
    () =>
      request(
        'put',
        `${kind.commands}${VERSION}/${kind.shortSubmit ? 'submit' : 'submit-for-approval'}`,
        ids,
      ),
    { done: 'Submitted for approval.' },
  );
  const draft = useCommand(() => request('post', `${kind.commands}${VERSION}/draft`, ids) as Promise<Head>, {
    then: (next) => navigate(addressOf(next)),
  });
  const open = family.versions.findLast(isOpen);
  const mayEdit = can(`${kind.permission}Edit`);
  return (
    <>
      {mayEdit && isOpen(version) && version.status !== 'Pending' && (
        <Button disabled={isDirty} loading={submit.isPending} onClick={() => submit.mutate()}>
          Submit for approval
        </Button>
      )}
      {version.status === 'Pending' && can(`${kind.permission}Approve`) && (
        <>
          <Decision {...props} decision="Reject" />
          <Decision {...props} decision="Approve" />
        </>
      )}
      {!isOpen(version) && open && open.versionNumber !== ids.versionNumber && (
        <Button component={Link} to={addressOf(open)} variant="default">
          Go to version {open.versionNumber}
        </Button>
      )}
      {!isOpen(version) && mayEdit && !open && (
        <Button loading={draft.isPending} onClick={() => draft.mutate()}>
          New draft
        </Button>
      )}
      <MoreActions {...props} />
    </>
  );
}
