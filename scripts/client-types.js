// Generates the types of the console's client from the OpenAPI document.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import { builtOpenApi } from './lib/openapi.js';
import { root, runScript } from './lib/script.js';

runScript(async () => {
  const types = await openapiTS(await builtOpenApi(), { defaultNonNullable: false });
  writeFileSync(join(root, 'web', 'api', 'generated.d.ts'), astToString(types));
});
