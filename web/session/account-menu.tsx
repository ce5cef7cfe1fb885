import { Menu, PasswordInput, Text, UnstyledButton } from '@mantine/core';
import { CircleUserRound } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand } from '../api/hooks.ts';
import { hasStatus } from '../api/problem.ts';
import { Dialog } from '../ui/dialog.tsx';
import { counted } from '../ui/format.ts';
import { useSession } from './session.ts';
import { remember } from './storage.ts';
import { unsavedOf } from './unsaved.ts';

function PasswordDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [currentPassword, setCurrent] = useState('');
  const [newPassword, setNew] = useState('');
  return (
    <Dialog
      title="Change your password"
      action="Change password"
      done="Your password is changed, and your other sessions have ended."
      run={() => api.put('/api/v1/session/password', { data: { currentPassword, newPassword } })}
      onClose={onClose}
    >
      <PasswordInput
        label="Current password"
        autoComplete="current-password"
        required
        data-autofocus
        value={currentPassword}
        onChange={({ target }) => setCurrent(target.value)}
      />
      <PasswordInput
        label="New password"
        description="At least 12 characters."
        autoComplete="new-password"
        required
        value={newPassword}
        onChange={({ target }) => setNew(target.value)}
      />
    </Dialog>
  );
}

export function AccountMenu(): ReactNode {
  const { user, profile, passwordsOff } = useSession();
  const [dialog, setDialog] = useState<'password' | 'leave'>();
  const close = (): void => setDialog(undefined);
  const signOut = async (): Promise<void> => {
    await api.delete('/api/v1/session').catch((error: unknown) => {
      if (!hasStatus(error, 401)) throw error;
    });
    for (const key of ['signedIn', ...unsavedOf(user.id)]) remember(key, undefined);
    // A fresh page holds nothing of this person's.
    await new Promise(() => location.assign('/'));
  };
  const leave = useCommand(signOut);
  return (
    <>
      <Menu position="top-start" width={240} shadow="md">
        <Menu.Target>
          <UnstyledButton className="sidebar-link" mt="auto">
            <CircleUserRound size={16} aria-hidden style={{ flex: 'none' }} />
            <Text span inherit truncate>
              {`${user.firstName} ${user.lastName}`.trim() || user.email}
            </Text>
          </UnstyledButton>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{user.email}</Menu.Label>
          <Menu.Label pt={0}>{profile.teams.map(({ name }) => name).join(', ') || 'In no team'}</Menu.Label>
          <Menu.Divider />
          {user.hasPassword && !passwordsOff && (
            <Menu.Item onClick={() => setDialog('password')}>Change password</Menu.Item>
          )}
          <Menu.Item component="a" href="/docs" target="_blank">
            API reference
          </Menu.Item>
          <Menu.Item onClick={() => (unsavedOf(user.id).length > 0 ? setDialog('leave') : leave.mutate())}>
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {dialog === 'password' && <PasswordDialog onClose={close} />}
      {dialog === 'leave' && (
        <Dialog title="Sign out?" action="Discard and sign out" danger run={signOut} onClose={close}>
          This browser holds changes that you have not saved, in {counted(unsavedOf(user.id).length, 'form')}.
          Signing out discards them.
        </Dialog>
      )}
    </>
  );
}
