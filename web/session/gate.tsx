import { Anchor, Center, Group, Loader, Modal, Paper, Text, Title } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { SIGN_ON_PATH } from '../../domain/access/sign-on.ts';
import { api, credentials } from '../api/client.ts';
import mark from '../app/mark.svg';
import { SessionContext, type Session } from './session.ts';
import { SignInAgain } from './sign-in-again.tsx';
import { SignInForm } from './sign-in.tsx';
import { SignOnPage } from './sign-on-page.tsx';
import { recall, remember } from './storage.ts';
import { dropStaleUnsaved } from './unsaved.ts';

function currentSession(): Promise<Session | undefined> {
  return api.get('/api/v1/session').catch(() => undefined);
}

function storeSession(session: Session): Session {
  credentials.csrfToken = session.csrfToken;
  remember('firm', session.tenantName);
  remember('signedIn', true);
  return session;
}

function SignInLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <Center component="main" mih="100vh">
      <Paper withBorder shadow="sm" p="xl" w={380}>
        <Group gap="sm" mb="lg">
          <img src={mark} alt="" width={32} height={32} />
          <Title order={1}>Sign in to Anteroom</Title>
        </Group>
        {children}
      </Paper>
    </Center>
  );
}

/**
 * Shows the console to someone who is signed in. When the session expires the page stays as it is, behind a
 * dialog, and the requests that were refused are sent again afterwards.
 */
function Guarded({ children }: { children: ReactNode }): ReactNode {
  const [session, setSession] = useState<Session>();
  const [asking, setAsking] = useState(() => recall('signedIn') === true);
  const [waiting, setWaiting] = useState<{ resume: (session: Session) => void }>();
  const userId = session?.user.id;

  useEffect(() => {
    dropStaleUnsaved();
    if (recall('signedIn') !== true) return;
    void currentSession().then((found) => {
      setSession(found && storeSession(found));
      setAsking(false);
    });
  }, []);

  useEffect(() => {
    let renewal: Promise<void> | undefined;
    const renew = async (): Promise<void> => {
      const next =
        (await currentSession()) ?? (await new Promise<Session>((resume) => setWaiting({ resume })));
      // Someone else signed in from another tab. Nothing of this page may be sent in their name.
      if (next.user.id !== userId) await new Promise(() => location.reload());
      setSession(storeSession(next));
      setWaiting(undefined);
      renewal = undefined;
    };
    credentials.renew = () => (renewal ??= renew());
  }, [userId]);

  if (asking) {
    return (
      <Center mih="100vh">
        <Loader aria-label="Loading" role="status" />
      </Center>
    );
  }
  if (!session)
    return (
      <SignInLayout>
        <SignInForm onSignedIn={(next) => setSession(storeSession(next))} />
      </SignInLayout>
    );
  return (
    <SessionContext value={session}>
      {children}
      <Modal
        opened={waiting !== undefined}
        onClose={() => undefined}
        withCloseButton={false}
        title="Your sign-in has expired"
        size="sm"
        centered
        zIndex={1000}
        overlayProps={{ blur: 14 }}
      >
        <Text size="sm" c="dimmed" mb="sm">
          Sign in to continue where you left off. Nothing that you typed is lost.
        </Text>
        {waiting && <SignInAgain expired={session} onSignedIn={waiting.resume} />}
        <Anchor href="/" size="sm" display="block" ta="center" mt="sm">
          Sign in as someone else
        </Anchor>
      </Modal>
    </SessionContext>
  );
}

export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  if (location.pathname !== SIGN_ON_PATH) return <Guarded>{children}</Guarded>;
  return (
    <SignInLayout>
      <SignOnPage adopt={storeSession} />
    </SignInLayout>
  );
}
