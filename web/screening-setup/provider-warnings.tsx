import { Alert, Button, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand } from '../api/hooks.ts';
import { When } from '../ui/time.tsx';
import { useMayEdit, type Provider } from './setup.ts';

export function ProviderWarnings({ provider: { id, warnings } }: { provider: Provider }): ReactNode {
  const mayEdit = useMayEdit();
  const dismiss = useCommand(() =>
    api.delete('/api/v1/screening/providers/{providerId}/warnings', { providerId: id }),
  );
  if (warnings.length === 0) return null;
  return (
    <Alert color="yellow" title="Analysts do not see all that this adapter sends" p="sm">
      <Stack gap={4} align="flex-start">
        {warnings.map(({ member, message, lastSeenAt }) => (
          <Text key={member} size="sm">
            {message} Last seen <When at={lastSeenAt} as="distance" />.
          </Text>
        ))}
        {mayEdit && (
          <Button
            variant="default"
            size="xs"
            mt={4}
            loading={dismiss.isPending}
            onClick={() => dismiss.mutate()}
          >
            Dismiss
          </Button>
        )}
      </Stack>
    </Alert>
  );
}
