import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { tabOf } from '../configuration/list.tsx';
import { useCan } from '../session/session.ts';
import { AddressedTabs } from '../ui/links.tsx';
import { Page } from '../ui/page.tsx';
import { Calculators } from './calculators.tsx';
import { riskModels, scoreSets, thresholdSets } from './kinds.ts';
import { Trial } from './trial.tsx';

export default function RiskPage(): ReactNode {
  const can = useCan();
  return (
    <Page
      title="Risk"
      subtitle="A calculator rates a client with a risk model, a set of scores and a set of thresholds."
    >
      <AddressedTabs
        base="/configuration/risk"
        current={useParams().tab}
        tabs={[
          ...[riskModels, scoreSets, thresholdSets].map(tabOf),
          { id: 'calculators', label: 'Calculators', content: <Calculators /> },
          can('RiskAssessmentAccess') && { id: 'try', label: 'Try it', content: <Trial /> },
        ]}
      />
    </Page>
  );
}
