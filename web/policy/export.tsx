import { Alert, Button, CopyButton, Group, Loader, Modal, Stack, Text } from '@mantine/core';
import { useInterval } from '@mantine/hooks';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, toLocalUrl } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { Loaded } from '../ui/states.tsx';

const EXPORTS = '/api/v1/policy/exports';

function Ready({ url, until }: { url: string; until: string }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useInterval(() => setNow(Date.now()), 1_000, { autoInvoke: true });
  const seconds = Math.floor((Date.parse(until) - now) / 1_000);
  if (seconds <= 0) return <Text size="sm">The link has expired. Export the policy again.</Text>;
  return (
    <Stack gap="sm">
      <Text size="sm">
        The PDF is ready. Its link works for anyone who has it, for another{' '}
        <b role="timer">
          {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, '0')}
        </b>
        .
      </Text>
      <Group gap="xs" justify="flex-end">
        <CopyButton value={url}>
          {({ copy, copied }) => (
            <Button variant="default" onClick={copy}>
              {copied ? 'Copied' : 'Copy link'}
            </Button>
          )}
        </CopyButton>
        <Button component="a" href={toLocalUrl(url)} download leftSection={<Download size={14} />}>
          Download
        </Button>
      </Group>
    </Stack>
  );
}

export function ExportButton({ id: setId, versionNumber }: { id: string; versionNumber: number }): ReactNode {
  const [exportId, setExportId] = useState<string>();
  const start = useCommand(() => api.post(EXPORTS, { data: { setId, versionNumber } }), {
    then: ({ id }) => setExportId(id),
  });
  const read = useGet(`${EXPORTS}/{exportId}`, exportId ? { exportId } : null, {
    every: (job) => job?.status === 'InProgress' && 700,
  });
  return (
    <>
      <Button variant="default" loading={start.isPending} onClick={() => start.mutate()}>
        Export PDF
      </Button>
      <Modal opened={exportId !== undefined} onClose={() => setExportId(undefined)} title="Policy export">
        <Loaded read={read} lines={1}>
          {({ status, url, expirationDate, error }) => {
            if (status === 'Failed') return <Alert color="red">{error}</Alert>;
            if (status !== 'InProgress') return <Ready url={url ?? ''} until={expirationDate ?? '0'} />;
            return (
              <Group gap="sm" fz="sm" aria-busy>
                <Loader size="xs" /> The PDF is being created.
              </Group>
            );
          }}
        </Loaded>
      </Modal>
    </>
  );
}
