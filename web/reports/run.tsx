import { Alert, Button, CopyButton, Group, Loader, Modal, Text, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, toLocalUrl } from '../api/client.ts';
import { useCommand, type Read } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { Status } from '../ui/chip.tsx';
import { counted, formatBytes, formatInstant } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Loaded } from '../ui/states.tsx';
import { When } from '../ui/time.tsx';
import { MOST_SHOWN, Rows } from './rows.tsx';
import type { Run } from './sql.ts';

const LARGEST_SHOWN = 2_000_000;

function linkTo(reportId: string): Promise<{ url: string; expirationDate: string }> {
  return api.get('/reportsquery/api/v2/Report/{reportId}/result/download', { reportId });
}

/** Cancel while it runs; then download, or a link for another program. */
export function RunActions({ run: { reportId, status, size } }: { run: Run }): ReactNode {
  const [link, setLink] = useState<Awaited<ReturnType<typeof linkTo>>>();
  const cancel = useCommand(() => api.post('/api/v1/reports/{reportId}/cancel', { reportId }));
  const share = useCommand(() => linkTo(reportId), { then: setLink });
  const download = useCommand(() => linkTo(reportId), {
    then: ({ url }) =>
      Object.assign(document.createElement('a'), { href: toLocalUrl(url), download: '' }).click(),
  });
  const button = (label: string, command: typeof cancel | typeof share): ReactNode => (
    <Button
      size="compact-sm"
      fz="xs"
      variant="default"
      loading={command.isPending}
      onClick={() => command.mutate()}
    >
      {label}
    </Button>
  );
  if (!useCan()('ReportingExecute')) return '';
  return (
    <Group gap={6} wrap="nowrap" justify="flex-end">
      {status === 'InProgress' && button('Cancel', cancel)}
      {size !== null && button('Download', download)}
      {size !== null && button('Copy link', share)}
      {link && (
        <Modal opened title="Link to the file" size="lg" onClose={() => setLink(undefined)}>
          <Text size="sm" mb="xs">
            Anyone who has this link can read the file without signing in, until{' '}
            {formatInstant(link.expirationDate)}.
          </Text>
          <Group gap="xs">
            <TextInput
              aria-label="Link"
              flex={1}
              readOnly
              data-autofocus
              value={link.url}
              onFocus={({ target }) => target.select()}
            />
            {isSecureContext && (
              <CopyButton value={link.url}>
                {({ copied, copy }) => <Button onClick={copy}>{copied ? 'Copied' : 'Copy'}</Button>}
              </CopyButton>
            )}
          </Group>
        </Modal>
      )}
    </Group>
  );
}

function FirstRows({ reportId }: { reportId: string }): ReactNode {
  const read = useQuery({
    queryKey: ['report file', reportId],
    staleTime: 'static',
    async queryFn() {
      const answer = await fetch(toLocalUrl((await linkTo(reportId)).url));
      if (!answer.ok) throw new Error('The file could not be read.');
      return answer.text();
    },
  });
  return <Loaded read={read}>{(csv) => <Rows csv={csv} />}</Loaded>;
}

function RunView({ run }: { run: Run }): ReactNode {
  const { reportId, status, size, rowCount, parameters } = run;
  const mayRead = useCan()('ReportingExecute');
  const fits = size !== null && size <= LARGEST_SHOWN;
  const facts = [
    ...Object.entries(parameters).map(([name, value]) => `${name} = ${value}`),
    size !== null && `${counted(rowCount ?? 0, 'row')}, ${formatBytes(size)}`,
    mayRead && fits && (rowCount ?? 0) > MOST_SHOWN && `the first ${MOST_SHOWN} are shown`,
    size !== null && !fits && 'too large to show here',
    status === 'Completed' &&
      size === null &&
      'the result file is no longer stored, or is outside your access layers',
  ];
  return (
    <Section
      title="Result"
      chips={
        <>
          <Status of={status} />
          {status === 'InProgress' && <Loader size={14} />}
        </>
      }
      actions={<RunActions run={run} />}
      flush
    >
      <Text size="xs" c="dimmed" px="md" py="xs" role="status">
        Run by <Person id={run.runBy} />, <When at={run.runDate} />
        {facts.map((fact) => fact && ` · ${fact}`)}
      </Text>
      {run.queryErrorMessages.map((message) => (
        <Alert key={message} color="red" m="xs" mt={0} p="sm">
          {message}
        </Alert>
      ))}
      {mayRead && fits && <FirstRows reportId={reportId} />}
    </Section>
  );
}

export function Result({ read }: { read: Read<Run> }): ReactNode {
  return <Loaded read={read}>{(run) => <RunView run={run} />}</Loaded>;
}
