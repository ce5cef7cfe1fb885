import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { bind } from '../configuration/edits.ts';
import { NumberField } from '../configuration/inputs.tsx';
import { RecordDialog } from '../configuration/records.tsx';
import { LIST, type Watchlist } from './setup.ts';

export function StaleAgeDialog({ list, onClose }: { list: Watchlist; onClose: () => void }): ReactNode {
  return (
    <RecordDialog<{ hours?: number }>
      title={`When ${list.name} is stale`}
      size="md"
      initial={{ hours: list.staleAfterHours ?? undefined }}
      labels={{ hours: 'Hours' }}
      save={(data) => api.put(`${LIST}/stale-age`, { name: list.name, data })}
      onClose={onClose}
    >
      {(editing) => (
        <NumberField
          label="Hours"
          description="The list is stale when no file has confirmed it for this long. Leave it empty for twice the hours between fetches, or for a week if the list has no source."
          whole
          min={1}
          {...bind(editing)('hours')}
        />
      )}
    </RecordDialog>
  );
}
