import { Alert, Button, PasswordInput, Stack, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useRef, useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { hasStatus } from '../api/problem.ts';
import type { Session } from './session.ts';
import { beginSignOn } from './sign-on.ts';
import { recall } from './storage.ts';

interface Props {
  /** The session that expired. Only the same person may continue on the open page. */
  expired?: Session;
  onSignedIn: (session: Session) => void;
}

export function SignInForm({ expired, onSignedIn }: Props): ReactNode {
  const firm = new URLSearchParams(location.search).get('firm') ?? recall<string>('firm') ?? '';
  const [tenant, setTenant] = useState(expired?.tenantId ?? firm);
  const [email, setEmail] = useState(expired?.user.email ?? '');
  const [password, setPassword] = useState('');
  const signIn = useMutation({
    mutationFn: () =>
      api.post('/api/v1/session', { data: { tenant: tenant.trim(), email: email.trim(), password } }),
    onSuccess: onSignedIn,
  });
  const firmInput = useRef<HTMLInputElement>(null);
  const signOn = useMutation({ mutationFn: () => beginSignOn(tenant.trim(), location.href) });
  const error = signIn.error ?? signOn.error;
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        signOn.reset();
        signIn.mutate();
      }}
    >
      <Stack gap="sm">
        {error && (
          <Alert color="red" p="xs">
            {hasStatus(error, 401) ? 'The firm, the email or the password is wrong.' : error.message}
          </Alert>
        )}
        {!expired && (
          <TextInput
            ref={firmInput}
            label="Firm"
            autoComplete="organization"
            required
            withAsterisk={false}
            value={tenant}
            onChange={({ target }) => setTenant(target.value)}
          />
        )}
        <TextInput
          label="Email"
          autoComplete="username"
          required
          withAsterisk={false}
          readOnly={Boolean(expired)}
          value={email}
          onChange={({ target }) => setEmail(target.value)}
        />
        <PasswordInput
          label="Password"
          autoComplete="current-password"
          required
          withAsterisk={false}
          data-autofocus
          value={password}
          onChange={({ target }) => setPassword(target.value)}
        />
        <Button type="submit" mt="xs" loading={signIn.isPending}>
          Sign in
        </Button>
        {!expired && (
          <Button
            variant="default"
            loading={signOn.isPending}
            onClick={() => {
              signIn.reset();
              if (firmInput.current?.reportValidity()) signOn.mutate();
            }}
          >
            Use single sign-on
          </Button>
        )}
      </Stack>
    </form>
  );
}
