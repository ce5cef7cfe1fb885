import { List, Text } from '@mantine/core';
import type { ReactNode } from 'react';

import type { ReferralReason } from '../../domain/journeys/referral.ts';
import { useGet } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import type { Journey } from '../journeys/journey.ts';
import { Chip, type Tone } from '../ui/chip.tsx';
import { inWords } from '../ui/format.ts';
import { Facts, Section } from '../ui/page.tsx';
import { When } from '../ui/time.tsx';

type ApplicationOutcome = NonNullable<
  Answer<'get', '/api/v1/journeys/{journeyId}/application'>['application']
>['outcome'];

const tones: Record<ApplicationOutcome, Tone> = {
  Processing: 'busy',
  NeedsInformation: 'warn',
  InReview: 'busy',
  Approved: 'good',
  Declined: 'bad',
};

const FINAL: ApplicationOutcome[] = ['Approved', 'Declined'];

const reasons: Record<ReferralReason, string> = {
  Risk: 'The client’s risk is, or was, outside the rule.',
  PartyRisk: 'A related party is, or was, of high risk.',
  ScreeningHit: 'Screening has had a hit.',
  NotScreened: 'Not everyone has been screened.',
  StaleList: 'A watchlist was out of date.',
  Ownership: 'The ownership is not fully explained, or no owner has to be identified.',
  CheckNotPassed: 'An identity check did not pass, or a call to a service timed out.',
  History: 'The client, or a likely duplicate, was offboarded or restricted, or had a journey cancelled.',
  HandledByPerson: 'A person has worked on the case.',
  Obstacle: 'Something stands against approval.',
};

function Lines({ title, lines }: { title: string; lines: string[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <>
      <Text size="sm" fw={500} mt="sm">
        {title}
      </Text>
      <List size="sm">
        {lines.map((line) => (
          <List.Item key={line}>{line}</List.Item>
        ))}
      </List>
    </>
  );
}

/** What the sender of an application is told. It shows nothing for a journey that began in another way. */
export function ApplicationNote({ journey }: { journey: Journey }): ReactNode {
  const application = useGet(
    '/api/v1/journeys/{journeyId}/application',
    { journeyId: journey.id },
    { every: (read) => (read?.application && !FINAL.includes(read.application.outcome) ? 4_000 : false) },
  ).data?.application;
  if (!application) return null;
  const { outcome, createdAt, alternateId, approvedByRule, missing, referredFor } = application;
  return (
    <Section title="Came as an application" chips={<Chip tone={tones[outcome]}>{inWords(outcome)}</Chip>}>
      <Facts
        facts={[
          ['Received', <When at={createdAt} />],
          ['Sender’s reference', alternateId ?? '–'],
          Boolean(approvedByRule) && ['Approved with no person, by the rule', approvedByRule],
        ]}
      />
      <Lines
        title="Still missing"
        lines={missing.map(({ owner, message }) => `${owner ?? 'A related party'}, ${message}`)}
      />
      <Lines title="Why it was left to people" lines={referredFor.map((reason) => reasons[reason])} />
    </Section>
  );
}
