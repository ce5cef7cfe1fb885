import { readdirSync, readFileSync } from 'node:fs';
import { newTenant } from '../support/client.ts';
import { exportBods, importBods, ownershipByName } from '../support/ownership.ts';
import { publicFile } from './public-data.ts';

const expected = {
  // 30% is declared. The one link on the way has no size, so the 60% holder could be theirs whole.
  'indirect-ownership.json': { owners: { 'Person 1': [30, 60] }, unexplained: 70 },
  'joint-ownership.json': {
    owners: { 'Roberto Lopez': [50, 50], 'Natalie Coleman': [50, 50] },
    unexplained: 0,
  },
  'listed-company-exempt-from-disclosure.json': { unexplained: 100 },
  'mixed-direct-and-indirect-ownership.json': { owners: { 'Person 1': [100, 100] }, unexplained: 0 },
  'nomination.json': { controllers: { 'Silvia Teixeira Perez': 'Controller' }, unexplained: 100 },
  // Its one individual's record is closed, and nobody stands above the trust.
  'tecido.json': { unexplained: 100 },
};

test.each(readdirSync(publicFile('bods')))(
  '%s imports, exports and imports again to the same owners',
  async (name) => {
    const [first, second, third] = await Promise.all([newTenant(), newTenant(), newTenant()]);
    const { data } = await importBods(first, readFileSync(publicFile(`bods/${name}`)));
    const ownership = await ownershipByName(first, data);
    expect(ownership).toEqual({
      subject: expect.any(String),
      owners: {},
      possible: {},
      controllers: {},
      ...expected[name],
    });

    const { entityId } = data.records.find(({ isSubject }) => isSubject);
    for (const [api, format] of [
      [second, 'json'],
      [third, 'jsonl'],
      [first, 'json'],
    ] as const) {
      const again = await importBods(api, await exportBods(first, entityId, format));
      expect(await ownershipByName(api, again.data)).toEqual(ownership);
    }
  },
);
