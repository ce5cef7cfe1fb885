// Generates the types of the client library and the console from the OpenAPI document.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import { builtOpenApi } from './lib/openapi.js';
import { root, runScript } from './lib/script.js';

/** Null stands for an absent entry of a dictionary. No answer has one, and the console sends none. */
function withoutNullEntries(key, value) {
  if (key !== 'additionalProperties') return value;
  if (value.anyOf) return value.anyOf[0];
  return Array.isArray(value.type) ? { ...value, type: value.type.filter((type) => type !== 'null') } : value;
}

runScript(async () => {
  const document = JSON.parse(JSON.stringify(await builtOpenApi()), withoutNullEntries);
  const types = await openapiTS(document, { defaultNonNullable: false });
  writeFileSync(join(root, 'client', 'generated.d.ts'), astToString(types));
});
