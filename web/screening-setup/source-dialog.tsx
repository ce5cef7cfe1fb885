import { Alert } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { bind } from '../configuration/edits.ts';
import { Fields, NoteField, NumberField, TextField } from '../configuration/inputs.tsx';
import { RecordDialog } from '../configuration/records.tsx';
import { CategoryField, requireFreeName } from './list-fields.tsx';
import { LIST, listAddress, type Watchlist } from './setup.ts';

interface Props {
  list?: Watchlist;
  preset?: { name: string; title: string; urls: string[]; terms: string };
  /** The names that a new list may not have. */
  taken?: string[];
  onClose: () => void;
}

export function SourceDialog({ list, preset, onClose, ...props }: Props): ReactNode {
  const navigate = useNavigate();
  const [taken = []] = useState(props.taken);
  return (
    <RecordDialog
      title={list ? `Source of ${list.name}` : (preset?.title ?? 'New list from an address')}
      action="Save and fetch"
      initial={{
        name: (list ?? preset)?.name ?? '',
        urls: (list?.source ?? preset)?.urls.join('\n') ?? '',
        everyHours: list?.everyHours ?? 6,
        category: list?.category ?? '',
      }}
      labels={{ name: 'Name', urls: 'Addresses', everyHours: 'Hours between fetches' }}
      save={async ({ name, urls, everyHours, category }) => {
        requireFreeName(name, taken);
        const data = { urls: urls.split(/\s+/).filter(Boolean), everyHours, category: category || undefined };
        return (await api.put(`${LIST}/source`, { name: name.trim(), data })).name;
      }}
      then={(name: string) => list ?? navigate(listAddress(name))}
      onClose={onClose}
    >
      {(editing) => {
        const at = bind(editing);
        return (
          <>
            {preset && (
              <Alert color="yellow" title="Terms of use" p="sm">
                {preset.terms}
              </Alert>
            )}
            {!list && <TextField label="Name" required {...at('name')} />}
            <NoteField
              label="Addresses"
              description="Enter the URL of each file of the list, one per line."
              placeholder="https://"
              required
              {...at('urls')}
            />
            <Fields>
              <NumberField
                label="Hours between fetches"
                required
                whole
                min={1}
                max={744}
                {...at('everyHours')}
              />
              <CategoryField current={list?.category} {...at('category')} />
            </Fields>
          </>
        );
      }}
    </RecordDialog>
  );
}
