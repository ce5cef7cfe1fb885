import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from './script.js';

const built = (file) => import(pathToFileURL(join(build, file)).href);

/** What the built service would serve at /openapi.json, or for `fenx` at /openapi-fenx.json. */
export async function builtOpenApi(dialect = 'anteroom') {
  const [{ routes }, { openApiDocument }, { version }] = await Promise.all(
    ['api/routes.js', 'api/http/openapi.js', 'cli/version.js'].map(built),
  );
  return JSON.parse(JSON.stringify(openApiDocument(routes, version, dialect)));
}

export async function builtAdapterContract() {
  const [{ adapterContract }, { version }] = await Promise.all(
    ['api/screening/adapter-contract.js', 'cli/version.js'].map(built),
  );
  return adapterContract(version);
}
