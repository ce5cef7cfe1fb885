import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { TemporalSecurity } from '../adapters/temporal/connection.ts';
import { readAll, setting } from './variables.ts';

// The variables are named as in Temporal's own environment configuration.

async function pem(
  part: string,
  what: string,
  parse: (bytes: Buffer) => unknown,
): Promise<Buffer | undefined> {
  const name = `TEMPORAL_TLS_${part}` as const;
  const [data, path] = [setting(`${name}_DATA`), setting(`${name}_PATH`)];
  if (data && path) throw new Error(`Set ${name}_DATA or ${name}_PATH, and not both.`);
  if (!data && !path) return undefined;
  try {
    const bytes = path ? await readFile(path) : Buffer.from(data ?? '');
    if (!bytes.includes('-----BEGIN ')) throw new Error('It is not PEM.');
    parse(bytes);
    return bytes;
  } catch (cause) {
    const source = path ? `${name}_PATH must name a readable file with` : `${name}_DATA must be`;
    throw new Error(`${source} ${what} in PEM.`, { cause });
  }
}

function certificate(part: string): Promise<Buffer | undefined> {
  return pem(part, 'a certificate', (bytes) => new X509Certificate(bytes));
}

function isTlsOn(): boolean | undefined {
  const given = setting('TEMPORAL_TLS')?.toLowerCase();
  if (given === undefined) return undefined;
  if (['true', '1', 'false', '0'].includes(given)) return given === 'true' || given === '1';
  throw new Error('TEMPORAL_TLS must be true or false.');
}

export async function temporalSecurity(): Promise<TemporalSecurity> {
  const { on, ca, crt, key } = await readAll({
    on: isTlsOn,
    ca: () => certificate('SERVER_CA_CERT'),
    crt: () => certificate('CLIENT_CERT'),
    key: () => pem('CLIENT_KEY', 'an unencrypted private key', createPrivateKey),
  });
  const [apiKey, serverNameOverride] = [
    setting('TEMPORAL_API_KEY')?.trim(),
    setting('TEMPORAL_TLS_SERVER_NAME'),
  ];
  if (Boolean(crt) !== Boolean(key))
    throw new Error('Set both TEMPORAL_TLS_CLIENT_CERT_… and TEMPORAL_TLS_CLIENT_KEY_…, or neither.');
  if (crt && key && !new X509Certificate(crt).checkPrivateKey(createPrivateKey(key)))
    throw new Error('TEMPORAL_TLS_CLIENT_KEY_… is not the key of TEMPORAL_TLS_CLIENT_CERT_….');
  const customised = Boolean(ca ?? crt ?? serverNameOverride);
  if (on === false && customised)
    throw new Error('TEMPORAL_TLS is false, yet other TEMPORAL_TLS_… variables are set.');
  const tls = { serverRootCACertificate: ca, clientCertPair: crt && key && { crt, key }, serverNameOverride };
  return { apiKey, tls: (on ?? (customised || Boolean(apiKey))) && tls };
}
