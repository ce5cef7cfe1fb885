import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A new authority in this folder, which issues certificates for host names. It needs `openssl`. */
export function newAuthority(folder: string) {
  function make(name: string, ...more: string[]) {
    const [certPath, keyPath] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1'.split(' ');
    execFileSync(
      'openssl',
      [...request, '-subj', `/CN=${name}`, '-out', certPath, '-keyout', keyPath, ...more],
      { stdio: 'pipe' },
    );
    return { certPath, keyPath, cert: readFileSync(certPath, 'utf8'), key: readFileSync(keyPath, 'utf8') };
  }
  const own = make('authority');
  const issue = (name: string) =>
    make(
      name,
      '-CA',
      own.certPath,
      '-CAkey',
      own.keyPath,
      '-addext',
      `subjectAltName=DNS:${name}`,
      '-addext',
      'basicConstraints=critical,CA:FALSE',
    );
  return { ...own, issue };
}
