import { Button, Stack } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { SIGN_ON_PATH } from '../../domain/access/sign-on.ts';
import { api } from '../api/client.ts';
import type { Session } from './session.ts';
import { SignInForm } from './sign-in.tsx';
import { SIGNED_IN_CHANNEL } from './sign-on.ts';

interface Props {
  expired: Session;
  onSignedIn: (session: Session) => void;
}

/** Single sign-on runs in a window of its own, so that this page stays as it is. */
export function SignInAgain({ expired, onSignedIn }: Props): ReactNode {
  useEffect(() => {
    const channel = new BroadcastChannel(SIGNED_IN_CHANNEL);
    channel.onmessage = () => void api.get('/api/v1/session').then(onSignedIn, () => undefined);
    return () => channel.close();
  }, [onSignedIn]);
  const { tenantId, hasSignOn, passwordsOff, user } = expired;
  const byPassword = !hasSignOn || (user.hasPassword && !passwordsOff);
  return (
    <Stack gap="sm">
      {byPassword && <SignInForm {...{ expired, onSignedIn }} />}
      {hasSignOn && (
        <Button
          variant={byPassword ? 'default' : 'filled'}
          onClick={() => open(`${SIGN_ON_PATH}?firm=${tenantId}&window`, '_blank', 'width=520,height=680')}
        >
          Use single sign-on
        </Button>
      )}
    </Stack>
  );
}
