import fc from 'fast-check';
import { generateSecretKey, openVault } from '../../adapters/vault.ts';
import { check } from '../domain/support/property.ts';

const vaultOf = (byte) => openVault(Buffer.alloc(32, byte));
const [vault, other] = [vaultOf(1), vaultOf(2)];
const plain = Buffer.from('Example Holdings Ltd');
const sealed = vault.seal('notes', plain);

test('what one process seals, another with the same key opens', () => {
  check(
    fc.property(fc.string(), fc.uint8Array(), (purpose, bytes) => {
      expect([...vaultOf(1).open(purpose, new Uint8Array(vault.seal(purpose, bytes)))]).toEqual([...bytes]);
    }),
    50,
  );
});

test('sealed data shows neither the text nor that it is the same text', () => {
  expect(sealed.includes('Example')).toBe(false);
  expect(vault.seal('notes', plain).subarray(-plain.length)).not.toEqual(sealed.subarray(-plain.length));
});

test('another key is named as the cause', () => {
  expect(() => other.open('notes', sealed)).toThrow('sealed with another secret key');
});

test('another purpose cannot open it', () => {
  expect(() => vault.open('tokens', sealed)).toThrow('damaged, or was sealed for another purpose');
});

test('a change to any byte, or a cut at any length, is noticed', () => {
  for (const at of sealed.keys()) {
    const changed = sealed.map((byte, index) => (index === at ? byte ^ 1 : byte));
    const inKeyId = at >= 1 && at <= 4;
    expect(() => vault.open('notes', changed)).toThrow(inKeyId ? 'another secret key' : 'damaged');
    expect(() => vault.open('notes', sealed.subarray(0, at))).toThrow('damaged');
  }
});

test('a digest depends on the key, the purpose and the text, and on nothing else', () => {
  const digests = [
    vault.digest('a', 'bc'),
    vault.digest('ab', 'c'),
    vault.digest('b', 'bc'),
    vault.digest('a', 'b'),
    other.digest('a', 'bc'),
  ];
  expect(new Set(digests).size).toBe(5);
  expect(vaultOf(1).digest('a', 'bc')).toBe(digests[0]);
});

test('the key id names the key', () => {
  expect(vault.keyId).toMatch(/^[0-9a-f]{8}$/);
  expect(vault.keyId).toBe(vaultOf(1).keyId);
  expect(vault.keyId).not.toBe(other.keyId);
});

test('a generated key is 32 random bytes', () => {
  expect(Buffer.from(generateSecretKey(), 'base64')).toHaveLength(32);
  expect(generateSecretKey()).not.toBe(generateSecretKey());
});

// Made with Web Crypto from the layout in vault.ts. Stored data depends on these staying true.
test('the stored formats do not change', () => {
  expect(
    vault.open(
      'notes',
      Buffer.from('AShM0OgHBwcHBwcHBwcHBwf/r5u3lxF9vpXIWA2ICybUD8+MgCjT4odarowAEwEGJw0u3jU=', 'base64'),
    ),
  ).toEqual(plain);
  expect(vault.digest('notes', 'text')).toBe('0DmfydqBYV60DByY7aRneI_tE-soO_43ClwmLC6luWQ');
});
