import './approval.css';
import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Chip, Status } from '../ui/chip.tsx';
import { inWords } from '../ui/format.ts';
import { Person } from '../ui/people.tsx';
import { When } from '../ui/time.tsx';
import type { Approval } from './use-approval.ts';

const NOT_PERMITTED = (
  <Text inherit c="dimmed">
    You do not have the permission to see this.
  </Text>
);

function Findings({ screening }: Approval): ReactNode {
  if (!screening) return NOT_PERMITTED;
  if (screening.findings.length === 0) return 'No confirmed match, on the client or above it';
  return (
    <Group gap={6}>
      {screening.findings.map((finding) => (
        <Chip key={finding} tone={finding.includes('Sanctioned') ? 'bad' : 'warn'}>
          {inWords(finding)}
        </Chip>
      ))}
    </Group>
  );
}

function Risk({ risk }: Approval): ReactNode {
  if (!risk) return NOT_PERMITTED;
  const { calculated, override } = risk;
  if (!override)
    return calculated ? (
      <>
        <Status of={calculated.category} /> as calculated, with no override
      </>
    ) : (
      'Not calculated'
    );
  return (
    <Text inherit component="div" lineClamp={2} title={override.reason}>
      <Status of={override.category} /> <b>Overridden</b> from <Status of={calculated?.category} /> by{' '}
      <Person id={override.by} />: {override.reason}
    </Text>
  );
}

function Owners({ ownership }: Approval): ReactNode {
  if (!ownership) return NOT_PERMITTED;
  return ownership.missing.length > 0 ? ownership.missing.join(' ') : 'None';
}

function SendBacks({ sendBacks }: Approval): ReactNode {
  if (sendBacks.length === 0) return 'Never';
  return sendBacks.map(({ at, by, message }) => (
    <Text key={at} inherit component="div" lineClamp={2} title={message ?? undefined}>
      <Person id={by} />, <When at={at} as="date" />
      {message && `: ${message}`}
    </Text>
  ));
}

const rows = { Findings, Risk, 'Missing owners': Owners, 'Sent back': SendBacks };

/** What weighs most in a decision, short enough to fit on the first screen. */
export function CaseSummary({ approval }: { approval: Approval }): ReactNode {
  return (
    <dl className="case-summary">
      {Object.entries(rows).map(([label, Row]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            <Row {...approval} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
