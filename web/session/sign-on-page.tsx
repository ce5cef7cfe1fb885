import { Alert, Button, Loader, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { SIGN_ON_PATH } from '../../domain/access/sign-on.ts';
import type { Session } from './session.ts';
import { beginSignOn, finishSignOn } from './sign-on.ts';

async function continueSignOn(adopt: (session: Session) => unknown): Promise<'leaving' | 'done'> {
  const { search } = location;
  const query = new URLSearchParams(search);
  const firm = query.get('firm');
  // The code stays out of the history, and Back does not begin again.
  history.replaceState(null, '', SIGN_ON_PATH);
  if (firm) {
    await beginSignOn(firm, query.has('window') ? undefined : '/');
    return 'leaving';
  }
  const { session, returnTo } = await finishSignOn(search);
  adopt(session);
  if (returnTo) location.replace(returnTo);
  else close();
  return returnTo ? 'leaving' : 'done';
}

/** Begins a single sign-on for `?firm=`, or finishes the one that the identity provider sends back. */
export function SignOnPage({ adopt }: { adopt: (session: Session) => unknown }): ReactNode {
  const { data, error } = useQuery({
    queryKey: [SIGN_ON_PATH],
    queryFn: () => continueSignOn(adopt),
    staleTime: Infinity,
    refetchOnWindowFocus: false,
  });
  if (data === 'done') return <Text size="sm">You are signed in. Close this window to continue.</Text>;
  if (!error) return <Loader aria-label="Signing in" role="status" display="block" mx="auto" />;
  return (
    <Stack gap="sm">
      <Alert color="red" p="xs">
        {error.message}
      </Alert>
      <Button component="a" href="/" variant="default">
        Back to sign-in
      </Button>
    </Stack>
  );
}
