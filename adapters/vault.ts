import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

/** Everything that is done with one key. Each purpose has a key of its own, derived from it. */
export interface Key {
  /** Names the key without giving it away. */
  keyId: string;
  seal: (purpose: string, plain: Uint8Array) => Buffer;
  open: (purpose: string, sealed: Uint8Array) => Buffer;
  /** A keyed hash: equal texts can be told apart, but not guessed from it. */
  digest: (purpose: string, text: string) => string;
}

/** The installation's data keys. */
export interface Ring<K = Key> {
  first: K;
  /** Seals and signs what is new. */
  active: K;
  /** Those whose signatures hold. */
  honoured: readonly K[];
  /** The oldest first. */
  all: readonly K[];
}

/** Seals with the active key, and opens with any. Its digests are stored and compared, so they keep to the first. */
export interface Vault extends Key {
  ring: () => Ring;
}

// Sealed data is: format (1 byte), key id (4), nonce (12), tag (16), AES-256-GCM ciphertext.
const FORMAT = 1;
const NONCE_AT = 5;
const TAG_AT = 17;
const TEXT_AT = 33;

export function generateSecretKey(): string {
  return randomBytes(32).toString('base64');
}

export function openKey(secretKey: Buffer): Key {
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

export function vaultOf(ring: () => Ring): Vault {
  return {
    ring,
    keyId: ring().first.keyId,
    seal: (purpose, plain) => ring().active.seal(purpose, plain),
    open(purpose, sealed) {
      const { all, active } = ring();
      const keyId = Buffer.from(sealed.subarray(1, NONCE_AT)).toString('hex');
      return (all.find((key) => key.keyId === keyId) ?? active).open(purpose, sealed);
    },
    digest: (purpose, text) => ring().first.digest(purpose, text),
  };
}

/** A vault with one data key. */
export function openVault(dataKey: Buffer): Vault {
  const key = openKey(dataKey);
  return vaultOf(() => ({ first: key, active: key, honoured: [key], all: [key] }));
}

export function sealJson(key: Key, purpose: string, value: object): Buffer {
  return key.seal(purpose, Buffer.from(JSON.stringify(value)));
}

export function openJson(key: Key, purpose: string, sealed: Uint8Array): unknown {
  return JSON.parse(key.open(purpose, sealed).toString());
}
