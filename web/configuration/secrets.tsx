import { Button, Group, PasswordInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { MacInput } from '../../domain/adapter-keys.ts';
import { bind, type Bound, type Editing } from './edits.ts';
import { ChoiceField, optionsFrom } from './inputs.tsx';

interface Props extends Bound<string | undefined> {
  label: string;
  description?: string;
  /** A secret is already stored, and is kept if the input is left empty. */
  stored?: boolean;
  optional?: boolean;
  /** Offers to generate a secret of this many random bytes. */
  bytes?: number;
}

/** A secret is only ever written. An empty one is undefined, so that a request leaves it out. */
export function SecretField({
  label,
  description,
  stored,
  optional,
  bytes,
  value = '',
  onChange,
}: Props): ReactNode {
  const [visible, setVisible] = useState(false);
  const [generated, setGenerated] = useState(false);
  const generate = (): void => {
    onChange(btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(bytes ?? 0)))));
    setVisible(true);
    setGenerated(true);
  };
  return (
    <Group gap="xs" align="flex-start" wrap="nowrap">
      <PasswordInput
        {...{ label, value, visible }}
        flex={1}
        autoComplete="new-password"
        required={!stored && !optional}
        placeholder={stored ? 'Leave empty to keep the current value' : undefined}
        description={generated ? 'Copy it now. Once saved, it is never shown again.' : description}
        inputWrapperOrder={['label', 'input', 'description']}
        onVisibilityChange={setVisible}
        onChange={({ target }) => onChange(target.value || undefined)}
      />
      {bytes && (
        <Button
          variant="default"
          mt={22}
          aria-label={`Generate the ${label.toLowerCase()}`}
          onClick={generate}
        >
          Generate
        </Button>
      )}
    </Group>
  );
}

export interface Keys {
  encryptionKey?: string;
  authenticationKey?: string;
  macInput?: MacInput;
}

export const keyLabels = { encryptionKey: 'Encryption key', authenticationKey: 'Authentication key' };

/** What a new adapter starts with: the only choice that covers the whole message. */
export const newKeys: Keys = { macInput: 'ivAndCiphertext' };

const macInputs: Record<MacInput, string> = {
  ivAndCiphertext: 'The IV and the ciphertext (safest)',
  ciphertext: 'The ciphertext',
  base64: 'The ciphertext in Base64',
};

/** The keys that Anteroom shares with an adapter. */
export function KeyFields({ editing, stored }: { editing: Editing<Keys>; stored: boolean }): ReactNode {
  const at = bind(editing);
  return (
    <>
      <SecretField label={keyLabels.encryptionKey} bytes={32} stored={stored} {...at('encryptionKey')} />
      <SecretField
        label={keyLabels.authenticationKey}
        bytes={32}
        stored={stored}
        {...at('authenticationKey')}
      />
      <ChoiceField
        label="The signature covers"
        description="The adapter must use the same keys and the same choice. Ask whoever built it."
        required
        options={optionsFrom(macInputs)}
        {...at('macInput')}
      />
    </>
  );
}
