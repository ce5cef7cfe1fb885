import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { request } from '../api/client.ts';
import { Dialog } from '../ui/dialog.tsx';
import { bind, type Editing } from './edits.ts';
import { ChoiceField, ReadOnly, TextField } from './inputs.tsx';
import { VERSION, type Identity, type Kind } from './kind.ts';

type Texts = Record<string, string | undefined>;

const noOptions = (): undefined => undefined;

function IdentityField({ identity, editing }: { identity: Identity; editing: Editing<Texts> }): ReactNode {
  const { member, label, description, useOptions = noOptions } = identity;
  const options = useOptions();
  const common = { label, description, required: true, ...bind(editing)(member) };
  return options ? <ChoiceField {...common} options={options} /> : <TextField {...common} />;
}

export function IdentityFields({ kind, editing }: { kind: Kind; editing: Editing<object> }): ReactNode {
  return kind.identity.map((identity) => (
    <IdentityField key={identity.member} identity={identity} editing={editing as Editing<Texts>} />
  ));
}

interface Props {
  kind: Kind;
  /** The version to copy. */
  from?: { id: string; versionNumber: number };
  onClose: () => void;
}

export function CreateDialog({ kind, from, onClose }: Props): ReactNode {
  const navigate = useNavigate();
  const [data, setData] = useState<Texts>({});
  const path = from ? `${kind.commands}${VERSION}/clone` : kind.commands;
  return (
    <Dialog
      title={`${from ? 'Copy as a new' : 'New'} ${kind.noun}`}
      action="Create draft"
      run={() =>
        request('post', path, { ...from, data: { ...(!from && kind.blank), ...data } }) as Promise<Texts>
      }
      then={(created) => navigate(`${kind.address}/${created[kind.idName] ?? ''}/1`)}
      onClose={onClose}
    >
      <ReadOnly value={false}>
        <IdentityFields
          kind={kind}
          editing={{ value: data, change: (more) => setData({ ...data, ...more }) }}
        />
      </ReadOnly>
    </Dialog>
  );
}
