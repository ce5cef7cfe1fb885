import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { bind } from '../configuration/edits.ts';
import { ChoiceField, optionsFrom } from '../configuration/inputs.tsx';
import { RecordDialog } from '../configuration/records.tsx';
import { LIST, type Watchlist } from './setup.ts';

const LABELS = { sanctions: 'Sanctions entries only', all: 'Every entry', none: 'No entry' };
const VALUES = { sanctions: undefined, all: true, none: false };
type Choice = keyof typeof LABELS;

function choiceOf({ restricts }: Watchlist): Choice {
  if (typeof restricts !== 'boolean') return 'sanctions';
  return restricts ? 'all' : 'none';
}

export function whatRestricts(list: Watchlist): string {
  return LABELS[choiceOf(list)];
}

export function RestrictsDialog({ list, onClose }: { list: Watchlist; onClose: () => void }): ReactNode {
  return (
    <RecordDialog<{ choice?: Choice }>
      title={`Which matches on ${list.name} restrict a client`}
      size="md"
      initial={{ choice: choiceOf(list) }}
      save={({ choice = 'sanctions' }) =>
        api.put(`${LIST}/restricts`, { name: list.name, data: { restricts: VALUES[choice] } })
      }
      onClose={onClose}
    >
      {(editing) => (
        <ChoiceField<Choice>
          label="A confirmed match restricts for"
          description="This also applies to the matches that are already confirmed."
          required
          options={optionsFrom(LABELS)}
          {...bind(editing)('choice')}
        />
      )}
    </RecordDialog>
  );
}
