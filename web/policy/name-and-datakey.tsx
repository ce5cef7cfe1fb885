import { RefreshCw } from 'lucide-react';
import { useContext, type ReactNode } from 'react';
import { suggestDatakey } from '../../domain/policy/field.ts';
import type { Editing } from '../configuration/edits.ts';
import { ReadOnly, TextField } from '../configuration/inputs.tsx';
import { IconButton } from '../configuration/item-list.tsx';
import { datakeyOf, withDatakey, type Requirement } from './requirement.ts';

/** The datakey follows the name until it is typed over or saved. After that, only its button changes it. */
export function NameAndDatakey({
  value,
  change,
  isNew,
}: Editing<Requirement> & { isNew: boolean }): ReactNode {
  const [datakey, suggested] = [datakeyOf(value), suggestDatakey(value.name ?? '')];
  const follows = isNew && datakey === suggested;
  const mayRefresh = !useContext(ReadOnly) && suggested !== '' && suggested !== datakey;
  return (
    <>
      <TextField
        label="Name"
        required
        value={value.name}
        onChange={(name = '') => change({ name, ...(follows && withDatakey(value, suggestDatakey(name))) })}
      />
      <TextField
        label="Datakey"
        required
        description="The name that reports and integrations use for this item."
        value={datakey}
        onChange={(text = '') => change(withDatakey(value, text))}
        rightSection={
          mayRefresh && (
            <IconButton
              label={`Change the datakey to ${suggested} to match the name`}
              icon={RefreshCw}
              onClick={() => change(withDatakey(value, suggested))}
            />
          )
        }
      />
    </>
  );
}
