import { Ajv2020 } from 'ajv/dist/2020.js';

export function compileContract(document: any) {
  const ajv = new Ajv2020({
    strict: false,
    validateFormats: false,
    inlineRefs: false,
    meta: false,
    validateSchema: false,
    code: { optimize: false },
  }).addSchema(document, 'api');
  const operations = Object.entries<any>(document.paths)
    .flatMap(([path, methods]) =>
      Object.entries<any>(methods).map(([method, operation]) => ({
        ...operation,
        path,
        method: method.toUpperCase(),
        pattern: new RegExp(
          `^${path.replace(/\/api(\/v[2-4])?/, '/api(/v[1-4])?').replace(/{\w+}/g, '[^/]+')}$`,
          'i',
        ),
      })),
    )
    .sort((a, b) => a.path.split('{').length - b.path.split('{').length);

  /** Every answer that any test gets must be one that the OpenAPI document promises. */
  function check(method: string, url: string, status: number, body: unknown) {
    const [path] = url.split('?');
    const first = operations.find((each) => each.method === method && each.pattern.test(path!));
    if (!first) return;
    // A version with a shape of its own leaves a request of the usual shape to the route for all versions.
    const versions = operations.filter(
      (each) => each.method === method && each.pattern.source === first.pattern.source,
    );
    const problems = versions.map((operation) => problemOf(operation, status, body));
    if (problems.every(Boolean)) throw new Error(`${method} ${url} ${problems[0]}`);
  }

  function problemOf(operation: any, status: number, body: unknown) {
    const promised = operation.responses[status];
    if (!promised) return `gave the undocumented status ${status}: ${JSON.stringify(body)}`;
    const place =
      promised.$ref ??
      `#/paths/${encodeURIComponent(operation.path.replaceAll('/', '~1'))}/${operation.method.toLowerCase()}/responses/${status}`;
    const validate = ajv.getSchema(`api${place}/content/application~1json/schema`)!;
    return validate(body) ? undefined : `breaks its schema: ${ajv.errorsText(validate.errors)}`;
  }

  function admits(method: string, path: string, request: unknown) {
    const place = `#/paths/${encodeURIComponent(path.replaceAll('/', '~1'))}/${method.toLowerCase()}/requestBody`;
    return ajv.getSchema(`api${place}/content/application~1json/schema`)!(request);
  }
  /** What keeps a notification from fitting its type in the schema `Event`, which must name all of its payload. */
  function eventProblems(event: any): string[] {
    const { oneOf } = document.components.schemas.Event;
    const index = oneOf.findIndex(({ properties }: any) => properties.eventType.enum[0] === event.eventType);
    const validate = ajv.getSchema(`api#/components/schemas/Event/oneOf/${index}`)!;
    const unnamed = Object.keys(event.payload).filter(
      (key) => !(key in oneOf[index].properties.payload.properties),
    );
    const problems = [...(validate(event) ? [] : [ajv.errorsText(validate.errors)]), ...unnamed];
    return problems.map((problem) => `${event.eventType}: ${problem}`);
  }
  return { document, operations, check, admits, eventProblems };
}
