declare const sharedContract: typeof import('./environment.ts').sharedContract;

const contracts = new Map<string, ReturnType<typeof load>>();

async function load(baseUrl: string) {
  return sharedContract(await (await fetch(`${baseUrl}/openapi.json`)).text());
}

export function contractOf(baseUrl: string) {
  if (!contracts.has(baseUrl)) contracts.set(baseUrl, load(baseUrl));
  return contracts.get(baseUrl)!;
}

/** The schema of a request's `data`, as it is when it is not null. */
export function dataSchemaOf(operation: any) {
  const data = operation.requestBody?.content['application/json']?.schema.properties?.data;
  return data?.anyOf?.[0] ?? (data?.type?.[1] === 'null' ? { ...data, type: data.type[0] } : data);
}
