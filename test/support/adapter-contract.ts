import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { root } from './anteroom.ts';

const text = readFileSync(join(root, 'docs/reference/screening-adapter.openapi.json'), 'utf8');
export const adapterContract = JSON.parse(text);

/** With `isClosed`, a member that the document does not name is an error too. */
function validatorOf(isClosed: boolean) {
  const document = JSON.parse(text, (_key, value) =>
    isClosed && value?.properties && value.type ? { additionalProperties: false, ...value } : value,
  );
  const ajv = new Ajv2020({ strict: false, allErrors: true }).addSchema(document, 'contract');
  (addFormats as any)(ajv);
  return (path: string, message: unknown) => {
    const { $ref } = document.paths[path].post.requestBody.content['application/json'].schema;
    return ajv.validate(`contract${$ref}`, message)
      ? []
      : ajv.errors!.map(
          (each) => `${path} ${each.instancePath} ${each.message} ${JSON.stringify(each.params)}`,
        );
  };
}

/** How a message differs from what the published contract says of its route. */
export const requestFaults = validatorOf(true);
export const callbackFaults = (message: unknown) => checkOpen('/screeningreceptor/api/receptor', message);
const checkOpen = validatorOf(false);
