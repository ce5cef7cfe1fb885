import { newTenant } from '../support/client.ts';
import { loadList } from '../support/lists.ts';

test('a version counts what differs, and the same entries make none', async () => {
  const api = await newTenant();
  expect(await loadList(api, 'own', 'id,name\n1,Zorvath Quillon\n2,Mirelda Voskuyl\n')).toMatchObject({
    version: 1,
    added: 2,
  });
  const next = { 'own.csv': 'id,name\n1,Zorvath Quillonne\n3,Brannock Teasel\n' };
  expect(await loadList(api, 'own', next)).toMatchObject({ version: 2, added: 1, changed: 1, removed: 1 });
  expect(await loadList(api, 'own', next)).toMatchObject({ version: 2, unchanged: true });
});
