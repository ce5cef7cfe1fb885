import { randomBytes } from 'node:crypto';
import { signLink, verifyLink } from '../../adapters/signed-link.ts';
import { openVault } from '../../adapters/vault.ts';

const vault = openVault(randomBytes(32));
const token = signLink(vault, 'file', 1_000);

test('a link opens its file until it expires', () => {
  expect([999, 1_000].map((now) => verifyLink(vault, token, now))).toEqual(['file', undefined]);
});

test('a link with any character changed, added or removed opens nothing', () => {
  const altered = [...token].flatMap((_, at) =>
    ['', '0', 'é', '.', `${token[at]}0`].map((other) => token.slice(0, at) + other + token.slice(at + 1)),
  );
  expect(altered.filter((each) => each !== token && verifyLink(vault, each, 0))).toEqual([]);
});

test("another installation's link opens nothing", () => {
  expect(verifyLink(openVault(randomBytes(32)), token, 0)).toBeUndefined();
});
