import type { ReactNode } from 'react';
import type { RestrictingEntries } from '../../domain/lists/list.ts';
import { api } from '../api/client.ts';
import { bind } from '../configuration/edits.ts';
import { ChoiceField, optionsFrom } from '../configuration/inputs.tsx';
import { RecordDialog } from '../configuration/records.tsx';
import { LIST, type Watchlist } from './setup.ts';

const LABELS = { Sanctions: 'Confirmed sanctions matches', All: 'All confirmed matches', None: 'No matches' };

export function whatRestricts({ restricts }: Watchlist): string {
  return LABELS[restricts ?? 'Sanctions'];
}

export function RestrictsDialog({ list, onClose }: { list: Watchlist; onClose: () => void }): ReactNode {
  return (
    <RecordDialog<{ restricts?: RestrictingEntries }>
      title={`Which matches on ${list.name} restrict a client`}
      size="md"
      initial={{ restricts: list.restricts ?? undefined }}
      save={({ restricts = 'Sanctions' }) =>
        api.put(`${LIST}/restricts`, { name: list.name, data: { restricts } })
      }
      onClose={onClose}
    >
      {(editing) => (
        <ChoiceField<RestrictingEntries>
          label="Matches that restrict"
          description="This also applies to the matches that are already confirmed."
          required
          options={optionsFrom(LABELS)}
          {...bind(editing)('restricts')}
        />
      )}
    </RecordDialog>
  );
}
