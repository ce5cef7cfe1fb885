import type { ReactNode } from 'react';
import { bind, within, type Bound } from '../configuration/edits.ts';
import { NumberField } from '../configuration/inputs.tsx';
import type { Step } from './steps.ts';

export function DeadlineFields(sla: Bound<Step['serviceLevelAgreement']>): ReactNode {
  const at = bind(within(sla));
  return (
    <>
      <NumberField
        label="Due after (hours)"
        description="The SLA, in calendar hours from when the work starts."
        min={0}
        {...at('committedHours')}
      />
      <NumberField
        label="Warn before (hours)"
        description="Counted back from the due time."
        min={0}
        {...at('approachingDueHours')}
      />
    </>
  );
}
