import { connectionIn } from '../support/anteroom.ts';
import { newTenant } from '../support/client.ts';
import { contractOf } from '../support/contract.ts';

const { baseUrl } = connectionIn(process.env.TEST_STACK!);

test('the document is OpenAPI 3.1, with a name for each operation and no loose reference', async () => {
  const { document, operations } = await contractOf(baseUrl);
  expect(document.openapi).toBe('3.1.0');
  const ids = operations.map(({ operationId }) => operationId);
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);

  const references = [...JSON.stringify(document).matchAll(/"\$ref":"([^"]+)"/g)].map(([, path]) => path!);
  expect(references.length).toBeGreaterThan(100);
  expect(
    references.filter(
      (path) =>
        !path
          .split('/')
          .slice(1)
          .reduce((at, key) => at?.[key], document),
    ),
  ).toEqual([]);
});

test('every path parameter is declared', async () => {
  for (const { path, parameters } of (await contractOf(baseUrl)).operations) {
    const declared = parameters.filter((each: any) => each.in === 'path').map(({ name }: any) => `{${name}}`);
    expect([path, declared.sort()]).toEqual([path, (path.match(/{\w+}/g) ?? []).sort()]);
  }
});

test('the docs page loads only local files', async () => {
  const page = await (await fetch(`${baseUrl}/docs`)).text();
  const files = [...page.matchAll(/(?:src|href)="((?!data:)[^"]+)"/g)].map(([, path]) => path!);
  expect(files).toHaveLength(3);
  for (const path of files)
    expect([path[0], (await fetch(baseUrl + path, { method: 'HEAD' })).status]).toEqual(['/', 200]);
});

test('the document admits a request just when the service does', async () => {
  const [api, { admits }] = [await newTenant(), await contractOf(baseUrl)];
  const search = '/entitydataquery/api/entity/entityadvancedsearch';
  const cases: [string, object, boolean][] = [
    ['/api/v1/reports/history', {}, true],
    ['/api/v1/reports/history', { data: null }, true],
    ['/api/v1/clients', {}, false],
    [search, { data: { properties: { country: null } } }, true],
    [search, { data: { properties: { country: [] } } }, false],
  ];
  for (const [path, request, isGood] of cases) {
    const { status } = await api.send('POST', path, JSON.stringify(request));
    expect([request, status, admits('POST', path, request)]).toEqual([request, isGood ? 200 : 400, isGood]);
  }
});

test('the answers that have no body are documented too', async () => {
  const [api, { document }] = [await newTenant(), await contractOf(baseUrl)];
  const path = '/api/v1/settings';
  const etag = (await api.send('GET', path)).headers.get('ETag')!;
  const unchanged = await api.send('GET', path, undefined, { 'If-None-Match': etag });
  const tooLong = await api.send('GET', `${path}?${'x'.repeat(17_000)}`);
  expect([unchanged.status, tooLong.status]).toEqual([304, 431]);
  expect(Object.keys(document.paths[path].get.responses)).toEqual(expect.arrayContaining(['304', '431']));
});
