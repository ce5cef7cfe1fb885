import { Alert, Button, Stack, Textarea } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { FollowUp } from '../../domain/journeys/journey.ts';
import { takesFollowUp } from '../../domain/journeys/life-cycle.ts';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { followUpOptions } from '../approval/rejection-choices.tsx';
import { tasksIn, type Journey, type TaskProps } from '../journeys/journey.ts';
import { useUnsaved } from '../session/unsaved.ts';
import { ActionBar } from '../ui/action-bar.tsx';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { RadioChoices } from '../ui/radio-choices.tsx';
import { Failure } from '../ui/states.tsx';
import { When } from '../ui/time.tsx';

const NOT_LOADED = 'The rejection could not be loaded';

/** Shows nothing unless the journey was rejected without saying what follows. */
function Rejection({ journeyId }: { journeyId: string }): ReactNode {
  const { data, error } = useGet('/journeyquery/api/journey-instance/{journeyId}', { journeyId });
  const review = tasksIn(data?.stages ?? []).find(({ outcome, follows }) => outcome === 'Reject' && !follows);
  if (!data || !review) return <Failure error={error} title={NOT_LOADED} />;
  return (
    <Alert color="gray" p="sm" title="Why it was rejected">
      <Person id={review.completedBy} none="Someone" /> rejected{' '}
      <TextLink to={`/journeys/${journeyId}`}>{data.name}</TextLink> on{' '}
      <When at={review.completed} as="date" />
      {review.message ? `: “${review.message}”` : ', and gave no reason.'}
    </Alert>
  );
}

/** A Follow-up journey does not name the journey that it follows, so each earlier rejection is shown with its date. */
function Rejections({ journey: { entityId, started } }: { journey: Journey }): ReactNode {
  const { data = [], error } = useGet('/journeyquery/api/journey-instance/search', { entityId });
  if (error) return <Failure error={error} title={NOT_LOADED} />;
  return data
    .filter((each) => each.status === 'Cancelled' && takesFollowUp(each.type) && each.started < started)
    .sort((a, b) => b.started.localeCompare(a.started))
    .map(({ id }) => <Rejection key={id} journeyId={id} />);
}

function Question({ journeyId }: { journeyId: string }): ReactNode {
  const navigate = useNavigate();
  const [follows, setFollows] = useState<FollowUp>();
  const [reason = '', setReason] = useUnsaved<string>(`follow-up:${journeyId}`);
  const answer = useCommand(
    (chosen: FollowUp) =>
      api.put('/api/v1/journeys/{journeyId}/follow-up', {
        journeyId,
        data: { follows: chosen, reason: reason.trim() },
      }),
    {
      inline: true,
      done: 'Your decision was recorded. This journey carries it out.',
      then(next) {
        setReason(undefined);
        return navigate(`/journeys/${next.journeyId}`);
      },
    },
  );
  return (
    <>
      <Section title="Your decision">
        <Stack gap="sm">
          <RadioChoices
            label="What follows"
            options={followUpOptions}
            value={follows}
            onChange={setFollows}
          />
          <Textarea
            label="Reason"
            required
            autosize
            minRows={3}
            maxLength={10_000}
            value={reason}
            onChange={({ target }) => setReason(target.value || undefined)}
          />
        </Stack>
      </Section>
      <ActionBar above={<Failure error={answer.error} title="Your decision was not recorded" />}>
        <Button
          disabled={!follows || reason.trim() === ''}
          loading={answer.isPending}
          onClick={() => follows && answer.mutate(follows)}
        >
          Complete task
        </Button>
      </ActionBar>
    </>
  );
}

/** Asks what follows a rejection that did not say. */
export default function FollowUpTask({ journey, editable }: TaskProps): ReactNode {
  return (
    <>
      <Rejections journey={journey} />
      {editable && <Question journeyId={journey.id} />}
    </>
  );
}
