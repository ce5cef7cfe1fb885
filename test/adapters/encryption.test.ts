import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decrypt, encrypt } from '../../adapters/outbound/encryption.ts';
import { macInputs } from '../../domain/adapter-keys.ts';

const counting = (from: number, length: number) => Buffer.from(Array.from({ length }, (_, n) => from + n));
const keys = {
  encryptionKey: counting(0, 32).toString('base64'),
  authenticationKey: counting(32, 32).toString('base64'),
};

test("openssl reproduces the manual's test vector, and so do we", () => {
  const page = readFileSync(join(__dirname, '../../docs/reference/screening-providers.md'), 'utf8');
  const [, script, printed] = /### A test vector[^]*?```sh\n([^]*?)```[^]*?```text\n([^]*?)```/.exec(page)!;
  expect(execFileSync('bash', ['-c', script!], { encoding: 'utf8' })).toBe(printed);

  const sealed = macInputs.map((macInput) =>
    encrypt({ ...keys, macInput }, '{"Type":"Test"}', counting(64, 16)),
  );
  expect(
    [sealed[0]!.body, ...sealed.map(({ headers }) => headers['x-authentication-mac']), ''].join('\n'),
  ).toBe(printed);
});

test('only ivAndCiphertext notices a changed IV', () => {
  const opened = macInputs.map((macInput) => {
    const iv = counting(64, 16);
    const { headers, body } = encrypt({ ...keys, macInput }, '{"n":0}', iv);
    iv[5]! ^= 1;
    return decrypt(
      { ...keys, macInput },
      { body, headers: { ...headers, 'x-encryption-iv': iv.toString('base64') } },
      100,
    );
  });
  expect(opened).toEqual([{ n: 1 }, { n: 1 }, undefined]);
});
