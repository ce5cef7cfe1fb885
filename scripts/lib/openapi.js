import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from './script.js';

const built = (file) => import(pathToFileURL(join(build, file)).href);

/** What the built service would serve at /openapi.json. */
export async function builtOpenApi() {
  const [{ routes }, { openApiDocument }, { version }] = await Promise.all(
    ['api/routes.js', 'api/http/openapi.js', 'cli/version.js'].map(built),
  );
  return JSON.parse(JSON.stringify(openApiDocument(routes, version)));
}

export async function builtAdapterContract() {
  const [{ adapterContract }, { version }] = await Promise.all(
    ['api/screening/adapter-contract.js', 'cli/version.js'].map(built),
  );
  return adapterContract(version);
}
