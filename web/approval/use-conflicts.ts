import { useState } from 'react';
import { api } from '../api/client.ts';
import { useGet, type Read } from '../api/hooks.ts';
import type { Change } from '../forms/changes.tsx';
import type { Properties } from '../forms/values.ts';
import { resolutionsOf } from './conflicts.tsx';

interface ConflictResolution {
  read: Read<unknown>;
  /** For `ConflictChoices`. */
  choices: { conflicts: Change[]; chosen: Properties; onChange: (chosen: Properties) => void };
  resolve: () => Promise<void>;
}

/** The conflicts between an entity's draft and its verified record. */
export function useConflicts(entityId: string, draftId: string): ConflictResolution {
  const [chosen, onChange] = useState<Properties>({});
  const read = useGet('/entitydataquery/api/entity/proposedchanges/draft/{draftId}', { draftId });
  const record = useGet('/entitydataquery/api/entity/{entityId}', { entityId });
  const conflicts = read.data?.changes.filter(({ hasConflict }) => hasConflict) ?? [];
  return {
    read: conflicts.length > 0 && !record.data ? record : read,
    choices: { conflicts, chosen, onChange },
    async resolve() {
      if (conflicts.length === 0) return;
      if (!record.data) throw new Error('The verified record has not loaded yet. Try again.');
      // Sends the version that the user saw, so that they must choose again if the record has changed since.
      const data = {
        entityVersion: record.data.version,
        dataConflictResolutions: resolutionsOf(conflicts, chosen),
      };
      await api.put('/entitydatacommand/api/v2/entity/{entityId}/draft/{draftId}/conflicts', {
        entityId,
        draftId,
        data,
      });
    },
  };
}
