import { Anchor, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import type { ResponseSchema } from '../api/types.ts';
import { FileLink } from '../documents/files.tsx';
import { useDictionary } from '../forms/dictionary.ts';
import { CopyValue } from '../integration/copy-value.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import { Status } from '../ui/chip.tsx';
import { Facts, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { ResultFacts } from './result.tsx';

type Call = ResponseSchema<'ServiceCall'>;

const isOpen = ({ status }: Call): boolean => status === 'Sending' || status === 'Waiting';

function attemptInWords({ code, message }: Call['attempts'][number]): string {
  return message ?? (code === 'ANSWERED' ? 'The service answered.' : 'The service will answer later.');
}

function Evidence({ id }: { id: string }): ReactNode {
  const may = useCan()('DocumentAccess');
  const { data, isError } = useGet(
    '/documentmanagementquery/api/documentmanagement/{documentId}',
    may ? { documentId: id } : null,
  );
  if (!may || isError) return <div>A document that is deleted, or that you may not see</div>;
  return <div>{data && <FileLink document={data} />}</div>;
}

function CallCard({ call }: { call: Call }): ReactNode {
  const { labelOf } = useDictionary();
  const { type, service, entityName, link, documentIds, workflowUrl } = call;
  const isVerdict = type === 'identityCheck' && call.status === 'Answered';
  return (
    <Section
      title={type === 'call' ? `Call to ${service}` : `Identity of ${entityName || 'a person'}`}
      chips={
        <>
          <Status of={isVerdict ? call.outcome : call.status} />
          {!call.isCurrent && <Status of="Replaced" />}
        </>
      }
      actions={
        workflowUrl && (
          <Anchor size="sm" href={workflowUrl} target="_blank" rel="noreferrer">
            Open in Temporal
          </Anchor>
        )
      }
    >
      <Stack gap="sm">
        <Facts
          columns={4}
          facts={[
            type !== 'call' && ['Service', service],
            ['Sent', call.datakeys.map((datakey) => labelOf(datakey)).join(', ') || 'No fields'],
            ['Started', <When at={call.started} />],
            isOpen(call) ? ['Time limit', <When at={call.answerBy} />] : ['Ended', <When at={call.ended} />],
            Boolean(call.nextAttempt) &&
              call.attemptCount > 0 && ['Next attempt', <When at={call.nextAttempt} />],
            documentIds.length > 0 && ['Evidence', documentIds.map((id) => <Evidence key={id} id={id} />)],
          ]}
        />
        {call.status === 'Answered' && (
          <ResultFacts outcome={isVerdict ? null : call.outcome} values={call.values} />
        )}
        {link && (
          <Group gap="xs">
            <Text size="sm">Send the person their link.</Text>
            <CopyValue label="Copy link" value={link} />
          </Group>
        )}
        {call.attempts.length > 0 && (
          <DataTable
            rows={call.attempts.toReversed()}
            keyOf={({ number }) => String(number)}
            columns={[
              { title: 'Attempt', width: 80, cell: ({ number }) => number },
              { title: 'When', width: 170, cell: ({ at }) => <When at={at} /> },
              { title: 'What happened', cell: attemptInWords },
            ]}
          />
        )}
      </Stack>
    </Section>
  );
}

/** The calls of a task, with those that count first. */
export function CallsOfTask({ journey, task }: Pick<TaskProps, 'journey' | 'task'>): ReactNode {
  const read = useGet(
    '/api/v1/journeys/{journeyId}/calls',
    { journeyId: journey.id, taskId: task.id },
    { every: (calls) => (task.status === 'In Progress' || calls?.some(isOpen) ? 2_000 : false) },
  );
  return (
    <Loaded read={read}>
      {(calls) =>
        calls.length === 0 && task.status === 'Done' ? (
          <Text size="sm" c="dimmed">
            This task made no call that you can see. An identity check makes none if policy requires nobody to
            be identified.
          </Text>
        ) : (
          [
            ...calls.filter(({ isCurrent }) => isCurrent),
            ...calls.filter(({ isCurrent }) => !isCurrent).reverse(),
          ].map((call) => <CallCard key={call.id} call={call} />)
        )
      }
    </Loaded>
  );
}
