import { SECRET_PREFIX } from '../domain/promotion/secrets.ts';
import { didYouMean } from '../domain/wording.ts';

const ours = [
  'ALLOWED_HOSTS',
  'BASE_URL',
  'CLIENT_ID',
  'CLIENT_SECRET',
  'DATABASE_POOL_SIZE',
  'DOCUMENTS_DIR',
  'HISTORY_LIMIT',
  'LIST_USER_AGENT',
  'LOG_LEVEL',
  'MONITOR_ADDRESS',
  'NEW_SECRET_KEY',
  'PROXY_BYPASS',
  'PROXY_URL',
  'REPORTING_DATABASE_URL',
  'REQUEST_TIMEOUT_SECONDS',
  'S3_ACCESS_KEY_ID',
  'S3_REGION',
  'S3_SECRET_ACCESS_KEY',
  'S3_URL',
  'SECRET_KEY',
  'TEMPORAL_DOWNLOAD_URL',
  'TENANT_CONCURRENCY',
  'TENANT_ID',
] as const;

export type Variable = `ANTEROOM_${(typeof ours)[number]}` | 'DATABASE_URL' | `TEMPORAL_${string}`;

/** An empty variable counts as not set. */
export function setting(name: Variable): string | undefined {
  return process.env[name] || undefined;
}

/** A sentence for each variable that looks like one of ours and is not. */
export function unknownVariables(): string[] {
  const known = ours.map((name) => `ANTEROOM_${name}`);
  return Object.keys(process.env)
    .filter(
      (name) => name.startsWith('ANTEROOM_') && !name.startsWith(SECRET_PREFIX) && !known.includes(name),
    )
    .map((name) => `${name} is not a setting, and is ignored.${didYouMean(name, known)}`);
}

/** Reads every setting, so that one error names all that are wrong. */
export async function readAll<T extends object>(readers: {
  [K in keyof T]: () => T[K] | Promise<T[K]>;
}): Promise<T> {
  const values: Partial<T> = {};
  const problems: string[] = [];
  for (const key of Object.keys(readers) as (keyof T)[]) {
    try {
      values[key] = await readers[key]();
    } catch (error) {
      problems.push((error as Error).message);
    }
  }
  if (problems.length > 0) throw new Error(problems.join(' '));
  return values as T;
}
