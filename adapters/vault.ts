import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

/** Everything that is done with the installation's secret key. Each purpose has a key of its own. */
export interface Vault {
  /** Names the key without giving it away. */
  keyId: string;
  seal: (purpose: string, plain: Uint8Array) => Buffer;
  open: (purpose: string, sealed: Uint8Array) => Buffer;
  /** A keyed hash: equal texts can be told apart, but not guessed from it. */
  digest: (purpose: string, text: string) => string;
}

// Sealed data is: format (1 byte), key id (4), nonce (12), tag (16), AES-256-GCM ciphertext.
const FORMAT = 1;
const NONCE_AT = 5;
const TAG_AT = 17;
const TEXT_AT = 33;

export function generateSecretKey(): string {
  return randomBytes(32).toString('base64');
}

export function openVault(secretKey: Buffer): Vault {
  const keys = new Map<string, Buffer>();
  const keyFor = (purpose: string): Buffer => {
    const key =
      keys.get(purpose) ?? Buffer.from(hkdfSync('sha256', secretKey, '', `anteroom ${purpose}`, 32));
    keys.set(purpose, key);
    return key;
  };
  const header = Buffer.concat([Buffer.of(FORMAT), keyFor('key id').subarray(0, NONCE_AT - 1)]);

  return {
    keyId: header.subarray(1).toString('hex'),
    seal(purpose, plain) {
      const nonce = randomBytes(TAG_AT - NONCE_AT);
      const cipher = createCipheriv('aes-256-gcm', keyFor(`seal ${purpose}`), nonce);
      const text = Buffer.concat([cipher.update(plain), cipher.final()]);
      return Buffer.concat([header, nonce, cipher.getAuthTag(), text]);
    },
    open(purpose, sealed) {
      if (sealed.length < TEXT_AT || sealed[0] !== FORMAT) throw new Error('The sealed data is damaged.');
      if (!header.equals(sealed.subarray(0, NONCE_AT)))
        throw new Error('This was sealed with another secret key.');
      const nonce = sealed.subarray(NONCE_AT, TAG_AT);
      const options = { authTagLength: TEXT_AT - TAG_AT };
      const decipher = createDecipheriv('aes-256-gcm', keyFor(`seal ${purpose}`), nonce, options);
      decipher.setAuthTag(sealed.subarray(TAG_AT, TEXT_AT));
      try {
        return Buffer.concat([decipher.update(sealed.subarray(TEXT_AT)), decipher.final()]);
      } catch (cause) {
        throw new Error('The sealed data is damaged, or was sealed for another purpose.', { cause });
      }
    },
    digest: (purpose, text) =>
      createHmac('sha256', keyFor(`digest ${purpose}`))
        .update(text)
        .digest('base64url'),
  };
}
