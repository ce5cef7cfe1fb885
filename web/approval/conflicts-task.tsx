import { CircleCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Properties } from '../forms/values.ts';
import { CompleteTask } from '../journeys/complete.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { ConflictChoices, resolutionsOf } from './conflicts.tsx';

const CHANGES = '/entitydataquery/api/entity/proposedchanges/draft/{draftId}';

export default function ConflictsTask(props: TaskProps): ReactNode {
  const { entityId, entityDraftId: draftId } = props.journey;
  const [chosen, setChosen] = useState<Properties>({});
  const read = useGet(CHANGES, { draftId });
  const record = useGet('/entitydataquery/api/entity/{entityId}', { entityId });
  const conflicts = read.data?.changes.filter(({ hasConflict }) => hasConflict) ?? [];

  const resolve = async (): Promise<void> => {
    if (conflicts.length === 0) return;
    // With the version that was on the page, a record that has moved on again is asked about again.
    const data = {
      entityVersion: record.data?.version,
      dataConflictResolutions: resolutionsOf(conflicts, chosen),
    };
    await api.put('/entitydatacommand/api/v2/entity/{entityId}/draft/{draftId}/conflicts', {
      entityId,
      draftId,
      data,
    });
  };
  return (
    <>
      <Section title="Changed here and elsewhere">
        <Loaded read={read}>
          {() =>
            conflicts.length > 0 ? (
              <ConflictChoices
                conflicts={conflicts}
                chosen={chosen}
                onChange={setChosen}
                readOnly={!props.editable}
              />
            ) : (
              <Empty icon={CircleCheck} title="Nothing conflicts with the verified record" />
            )
          }
        </Loaded>
      </Section>
      <CompleteTask {...props} before={resolve} />
    </>
  );
}
