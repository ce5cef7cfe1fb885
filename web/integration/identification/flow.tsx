import type { ReactNode } from 'react';
import type { Flow } from '../../../domain/identification/policy.ts';
import { bind, type Editing } from '../../configuration/edits.ts';
import { ChoiceField, optionsFrom, TextField } from '../../configuration/inputs.tsx';

const directions = optionsFrom({
  FIAT_TO_CRYPTO: 'Fiat to crypto',
  CRYPTO_TO_FIAT: 'Crypto to fiat',
  CRYPTO_TO_CRYPTO: 'Crypto to crypto',
  FIAT_TO_FIAT: 'Fiat to fiat',
});

export function FlowFields({
  editing,
  placeholder,
}: {
  editing: Editing<Flow>;
  placeholder?: string;
}): ReactNode {
  const at = bind(editing);
  return (
    <>
      <TextField label="Asset" placeholder={placeholder} {...at('asset')} />
      <TextField label="Payment rail" placeholder={placeholder} {...at('rail')} />
      <ChoiceField
        label="Direction"
        placeholder={placeholder}
        options={directions}
        {...at('flowDirection')}
      />
    </>
  );
}
