import { connectionIn } from '../support/anteroom.ts';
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
