import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Plain, RequestSchema } from '../api/types.ts';
import { bind, plain, useEdits } from '../configuration/edits.ts';
import { Fields, FlagField, NumberField, ReadOnly } from '../configuration/inputs.tsx';
import { faultFormatter } from '../configuration/records.tsx';
import { SaveBar } from '../configuration/save-bar.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { useMayEdit } from './security.ts';

type Values = Plain<RequestSchema<'TenantSettings'>>;

const numbers = [
  {
    member: 'documentWarningDays',
    standard: 60,
    label: 'Days of warning before expiry',
    description: 'For mandatory documents. At most 730.',
  },
  {
    member: 'webhookRetrySeconds',
    standard: 120,
    label: 'Seconds before a webhook is retried',
    description: 'Each later wait is twice as long. At most 3,600.',
  },
  {
    member: 'notificationDays',
    standard: 30,
    label: 'Days to keep a notification',
    description: 'A notification that is not delivered by then is dropped. At most 30.',
  },
  {
    member: 'reportSeconds',
    standard: 300,
    label: 'Seconds that a report may run',
    description: 'At most 3,600.',
  },
] as const;

const formatFault = faultFormatter(Object.fromEntries(numbers.map(({ member, label }) => [member, label])));

function Editor({ saved }: { saved: Values }): ReactNode {
  const mayEdit = useMayEdit();
  const edits = useEdits('settings', saved);
  const at = bind(edits);
  const save = (): Promise<unknown> => {
    const data = { ...edits.changed };
    // A cleared number is sent as its default, because the API keeps the old value of an omitted one.
    for (const { member, standard } of numbers) if (member in data) data[member] ??= standard;
    return api.put('/api/v1/settings', { data });
  };
  return (
    <ReadOnly value={!mayEdit}>
      <Stack>
        <Section title="Approval of configuration">
          <FlagField
            label="Require a second approver"
            description="Nobody approves a version that they wrote, edited or submitted."
            {...at('requireSecondApprover')}
          />
        </Section>
        <Section title="Approval of changes that weaken a check">
          <FlagField
            label="Require a second person"
            description="A person who switches off monitoring, lowers risk or puts off a review needs someone else to approve it. API clients act at once."
            {...at('requireSecondPerson')}
          />
        </Section>
        <Section title="Time limits">
          <Fields>
            {numbers.map(({ member, standard, ...words }) => (
              <NumberField key={member} {...words} placeholder={String(standard)} {...at(member)} />
            ))}
          </Fields>
        </Section>
        {mayEdit && <SaveBar {...{ edits, save, formatFault }} />}
      </Stack>
    </ReadOnly>
  );
}

export function Settings(): ReactNode {
  return (
    <Loaded read={useGet('/api/v1/settings', {})}>{(settings) => <Editor saved={plain(settings)} />}</Loaded>
  );
}
