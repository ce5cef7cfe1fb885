import { readdirSync, readFileSync } from 'node:fs';
import { company, createEntity, entityOf, launch, valuesOf } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { enableGleif, external } from '../support/external-data.ts';
import { associationsOf } from '../support/ownership.ts';
import { standIn } from '../support/stand-in.ts';
import { publicFile } from './public-data.ts';

test("GLEIF's own answers are searched and imported with their parents", async () => {
  const files = readdirSync(publicFile('gleif'));
  const gleif = await standIn(({ url }) => {
    const [, , lei, relation = 'single_lei_record'] = url!.split('/');
    const name = lei ? `${relation}_${lei}.json` : 'multi_lei_records.json';
    return files.includes(name)
      ? { body: readFileSync(publicFile(`gleif/${name}`), 'utf8') }
      : { status: 404 };
  });
  try {
    const api = await newTenant();
    await enableGleif(api, gleif.url);
    const known = await createEntity(api, {
      ...company,
      legalEntityName: 'Known by another name',
      lei: '549300OWK6ZGNYP4G142',
    });
    const imported = async (externalId: string, ...warnings: unknown[]) => {
      const journey = await launch(api, await createEntity(api));
      const { results } = await external(api, 'search', { journeyId: journey.id });
      expect(results).toHaveLength(12);
      expect(results[0].otherNames).toContainEqual({ name: 'LOVEFILM LIMITED', isFormer: true });
      expect(
        await external(api, 'import', { journeyId: journey.id, providerId: 'gleif', externalId }),
      ).toMatchObject({ status: 'Completed', warnings });
      return {
        values: valuesOf(await journey.draft.read()),
        ties: await associationsOf(api, journey.entityId, journey),
      };
    };

    const unnamedParent = expect.stringContaining('GLEIF does not name its direct parent');
    const first = await imported('5493001KJTIIGC8Y1R12', unnamedParent);
    expect(first.values).toMatchObject({
      legalEntityName: 'Bloomberg Finance L.P.',
      country: 'United States',
      registrationNumber: '4348344',
      dateOfIncorporation: '2007-06-05',
    });
    const parents = await Promise.all(
      first.ties.map(async (tie) => [
        valuesOf(await entityOf(api, tie.sourceId)).legalEntityName,
        tie.isIndirect,
      ]),
    );
    expect(Object.fromEntries(parents)).toEqual({ 'Bloomberg L.P.': false, 'Bloomberg Inc.': true });
    expect((await imported('549300O897ZC5H7CY412', unnamedParent)).ties).toMatchObject([
      { sourceId: known, type: 'Parent Company' },
    ]);
  } finally {
    gleif.stop();
  }
});
