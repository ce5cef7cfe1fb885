import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { oneAtATime } from '../../adapters/one-at-a-time.ts';
import { throttled } from '../../domain/refusal.ts';

/** 32 MB of memory. A stored hash names its own cost, so this can rise. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;

const inTurn = oneAtATime();

/** One at a time: scrypt runs on Node's four worker threads, which tokens, DNS and gzip need too. */
async function derive(password: string, salt: Buffer, cost: typeof COST, maxWaitMs: number): Promise<Buffer> {
  const deadline = Date.now() + maxWaitMs;
  return inTurn<Buffer>(async () => {
    if (Date.now() > deadline) throw throttled('Too many passwords are being checked at once.', 2);
    return new Promise((resolve, reject) => {
      const options = { ...cost, maxmem: 256 * cost.N * cost.r };
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) => {
        if (error) reject(error);
        else resolve(key);
      });
    });
  });
}

function formatHash(salt: Buffer, key: Buffer): string {
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join('$');
}

export async function hashPassword(password: string, maxWaitMs = Infinity): Promise<string> {
  const salt = randomBytes(16);
  return formatHash(salt, await derive(password, salt, COST, maxWaitMs));
}

const DECOY = formatHash(randomBytes(16), randomBytes(KEY_BYTES));

/** With no hash it does the same work, so that its time does not tell whether there is one. */
export async function passwordMatches(
  password: string,
  hash: string | null | undefined,
  maxWaitMs = Infinity,
): Promise<boolean> {
  const [, N, r, p, salt = '', key = ''] = (hash ?? DECOY).split('$');
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  const derived = await derive(password, Buffer.from(salt, 'base64'), cost, maxWaitMs);
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}
