declare const sharedContract: typeof import('./environment.ts').sharedContract;

const contracts = new Map<string, ReturnType<typeof load>>();

async function load(url: string) {
  return sharedContract(await (await fetch(url)).text());
}

export function contractOf(baseUrl: string, dialect = 'anteroom') {
  const url = `${baseUrl}/${dialect === 'fenx' ? 'openapi-fenx' : 'openapi'}.json`;
  if (!contracts.has(url)) contracts.set(url, load(url));
  return contracts.get(url)!;
}

/** The schema of a request's `data`, as it is when it is not null. */
export function dataSchemaOf(operation: any) {
  const data = operation.requestBody?.content['application/json']?.schema.properties?.data;
  return data?.anyOf?.[0] ?? (data?.type?.[1] === 'null' ? { ...data, type: data.type[0] } : data);
}
