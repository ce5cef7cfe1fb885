import { Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { ResponseSchema } from '../api/types.ts';
import { sendChange } from '../change-requests/send-change.ts';
import { useCan } from '../session/session.ts';
import { Chip, Status } from '../ui/chip.tsx';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { dayOf, formatDate } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { DataTable } from '../ui/table.tsx';
import { Due, When } from '../ui/time.tsx';

type Review = ResponseSchema<'Review'>;

interface Row {
  review: Review;
  entityName?: string | null;
  riskCategory?: string | null;
}

function MoveDialog({ review, onClose }: { review: Review; onClose: () => void }): ReactNode {
  const [date, setDate] = useState(dayOf(review.launchDate));
  const isLater = date > dayOf(review.launchDate);
  const move = (reason: string): Promise<unknown> =>
    sendChange('The review was moved.', 'put', '/reviewcommand/api/review/{reviewId}', {
      reviewId: review.id,
      data: { launchDate: new Date(`${date}T00:00`).toISOString(), reason: reason || undefined },
    });
  return (
    <CommentDialog
      title="Move the review"
      action="Move"
      label="Reason"
      required={isLater}
      run={move}
      onClose={onClose}
    >
      <TextInput
        type="date"
        label="Start the review journey on"
        description={`Choose today to start the journey now. The review is still due on ${formatDate(review.calculatedDate)}.`}
        required
        max="9999-12-31"
        data-autofocus
        value={date}
        onChange={({ target }) => setDate(target.value)}
      />
    </CommentDialog>
  );
}

function ReviewStatus({ review: { status, errorMessage } }: Row): ReactNode {
  if (status === 'Pending') return <Chip>Scheduled</Chip>;
  if (status === 'Launched') return <Chip tone="busy">In progress</Chip>;
  return (
    <>
      <Status of={status} />
      <Text size="xs" c="dimmed" maw={280}>
        {errorMessage}
      </Text>
    </>
  );
}

interface Props {
  rows: Row[];
  withClients?: boolean;
  empty: ReactNode;
}

export function ReviewTable({ rows, withClients = false, empty }: Props): ReactNode {
  const can = useCan();
  // A narrow screen has room only for the distance of what is overdue.
  const [now] = useState(Date.now);
  const to = ({ review }: Row): string => `/clients/${review.entityId}/journeys`;
  const linked = withClients && can('EntityDataAccessAndSearch');
  return (
    <DataTable
      rows={rows}
      keyOf={({ review }) => review.id}
      to={linked ? to : undefined}
      empty={empty}
      columns={[
        linked && {
          title: 'Client',
          cell: (row) => <TextLink to={to(row)}>{row.entityName || 'Unnamed'}</TextLink>,
        },
        linked && { title: 'Risk', cell: ({ riskCategory }) => <Status of={riskCategory} /> },
        { title: 'Review', cell: ({ review }) => review.journeyType },
        { title: 'Status', cell: (row) => <ReviewStatus {...row} /> },
        { title: 'Starts', cell: ({ review }) => <When at={review.launchDate} as="date" /> },
        {
          title: 'Due',
          cell: ({ review: { calculatedDate } }) => (
            <>
              <When at={calculatedDate} as="date" />{' '}
              <Text
                span
                size="xs"
                c="dimmed"
                visibleFrom={Date.parse(calculatedDate) > now ? 'lg' : undefined}
              >
                <Due at={calculatedDate} />
              </Text>
            </>
          ),
        },
        can('ReviewEdit') && {
          title: 'Actions',
          heading: null,
          align: 'right',
          cell: ({ review }) =>
            review.status !== 'Launched' && (
              <DialogButton
                label="Move"
                size="compact-xs"
                dialog={(onClose) => <MoveDialog review={review} onClose={onClose} />}
              />
            ),
        },
      ]}
    />
  );
}
