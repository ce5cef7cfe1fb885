import { Select } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { sendChange } from '../change-requests/send-change.ts';
import { WaitingRequests } from '../change-requests/waiting-requests.tsx';
import { isOpen, type Journey } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { RiskBreakdown, type ExplainedRisk } from './breakdown.tsx';

interface OverrideProps {
  ids: { entityId: string; draftId: string };
  risk: ExplainedRisk;
  onClose: () => void;
}

function OverrideDialog({ ids, risk, onClose }: OverrideProps): ReactNode {
  const [choice, setChoice] = useState<string | null>(null);
  const options = [
    ...risk.thresholds.map(({ name }) => ({ label: name, riskCategory: name })),
    ...(risk.override ? [{ label: 'As calculated: remove the override', riskCategory: undefined }] : []),
  ];
  const override = (reason: string): Promise<unknown> =>
    sendChange(
      'Saved in the draft.',
      'put',
      '/entitydatacommand/api/v2/entity/{entityId}/draft/{draftId}/risk',
      {
        ...ids,
        data: { reason, riskCategory: options[Number(choice)]?.riskCategory },
      },
    );
  return (
    <CommentDialog
      title="Override the risk"
      action="Override"
      label="Reason"
      required
      disabled={choice === null}
      run={override}
      onClose={onClose}
    >
      <Select
        label="Risk category"
        description="This is an edit of the draft, so someone else must approve it."
        required
        data={options.map(({ label }, at) => ({ label, value: String(at) }))}
        value={choice}
        onChange={setChoice}
      />
    </CommentDialog>
  );
}

function Breakdown({ journey }: { journey: Journey }): ReactNode {
  const ids = { entityId: journey.entityId, draftId: journey.entityDraftId };
  const read = useGet('/api/v1/entities/{entityId}/risk', ids);
  const risk = read.data;
  const override = useCan()('RiskOverride') && isOpen(journey) && risk?.calculated && (
    <DialogButton
      label="Override risk"
      size="xs"
      dialog={(onClose) => <OverrideDialog ids={ids} risk={risk} onClose={onClose} />}
    />
  );
  return (
    <>
      <WaitingRequests journeyId={journey.id} />
      <RiskBreakdown read={read} actions={override} />
    </>
  );
}

/** The risk of a journey's draft. */
export function DraftRisk({ journey }: { journey: Journey }): ReactNode {
  return useCan()('RiskAssessmentAccess') && <Breakdown key={journey.version} journey={journey} />;
}
