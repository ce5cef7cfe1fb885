import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { Head } from '../configuration/kind.ts';
import type { Editor } from '../configuration/version-page.tsx';
import { useCan } from '../session/session.ts';

interface Props extends Pick<Editor<Head>, 'ids' | 'isDirty'> {
  as: 'model' | 'scores' | 'thresholds';
}

/** Only what is saved can be tried. */
export function TryButton({ as, ids, isDirty }: Props): ReactNode {
  const navigate = useNavigate();
  if (!useCan()('RiskAssessmentAccess')) return null;
  return (
    <Button
      variant="default"
      disabled={isDirty}
      onClick={() => void navigate(`/configuration/risk/try?${as}=${ids.id}:${ids.versionNumber}`)}
    >
      Try it
    </Button>
  );
}
