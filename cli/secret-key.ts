import { link, mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { generateSecretKey } from '../adapters/vault.ts';
import { hasCode } from './embedded/errors.ts';
import { readIfThere } from './embedded/files.ts';
import { setting } from './variables.ts';

export function keyFile(dataDir: string): string {
  return join(dataDir, 'secret.key');
}

function decoded(source: string, text: string): Buffer {
  const key = Buffer.from(text, 'base64');
  if (key.length === 32) return key;
  throw new Error(`${source} must be 32 bytes in Base64, as from \`openssl rand -base64 32\`.`);
}

export function keyInVariable(name: 'ANTEROOM_SECRET_KEY' | 'ANTEROOM_NEW_SECRET_KEY'): Buffer | undefined {
  const given = setting(name);
  return given === undefined ? undefined : decoded(name, given);
}

async function keyInFile(file: string): Promise<Buffer | undefined> {
  const text = await readIfThere(file);
  return text === undefined ? undefined : decoded(file, text);
}

/** Linked into place, so that processes that start together agree on one key and never read half of it. */
export async function ensureKeyFile(file: string, onMade?: (file: string) => void): Promise<Buffer> {
  const known = await keyInFile(file);
  if (known) return known;
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  const mine = `${file}.${process.pid}`;
  await writeFile(mine, `${generateSecretKey()}\n`, { mode: 0o600, flush: true });
  await link(mine, file).catch((error: unknown) => {
    if (!hasCode(error, 'EEXIST')) throw error;
  });
  await rm(mine);
  onMade?.(file);
  return ensureKeyFile(file);
}

/** Of a database that has one. */
export async function secretKey({ dataDir }: { dataDir: string }): Promise<Buffer> {
  const key = keyInVariable('ANTEROOM_SECRET_KEY') ?? (await keyInFile(keyFile(dataDir)));
  if (key) return key;
  throw new Error(
    `This database was set up with a secret key, and ${keyFile(dataDir)} does not exist. ` +
      'Set ANTEROOM_SECRET_KEY to that key, or use the --data-dir whose secret.key holds it.',
  );
}
