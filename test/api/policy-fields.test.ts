import { collection, draftConfiguration, field, publish, valuesOf, when } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { from, lookupOf, privatePolicy, rules } from '../support/policies.ts';

let api: Client;
let ids: Record<string, string>;
beforeAll(async () => {
  api = await newTenant();
  const [lands, towns] = [
    await lookupOf(api, 'Ireland', 'France'),
    await lookupOf(api, 'Cork', 'Sligo', 'Lyon'),
  ];
  const children = { Ireland: { childValues: ['Cork', 'Sligo'] }, France: { childValues: ['Lyon'] } };
  const link = await publish(api, 'link', {
    name: 'Towns',
    parentLookupId: lands,
    childLookupId: towns,
    properties: children,
  });
  ids = { lands, towns, link };
});

const groupOf = (name: string, dataGroupFields: object[], more = {}) =>
  publish(api, 'dataGroup', { name, dataGroupFields, ...more });

test('each of the thirteen field types takes its own values and refuses others', async () => {
  const linked = from(ids.link!, { linkedParentFieldPropertyName: 'select' });
  const types: [string, object, unknown, unknown][] = [
    ['text', {}, 'Any text', collection({ a: { note: 'x' } })],
    ['textArea', {}, 'Two\nlines', collection({ a: { note: 'x' } })],
    ['searchText', {}, 'Found', collection({ a: { note: 'x' } })],
    ['richText', {}, '<p>Rich</p>', collection({ a: { note: 'x' } })],
    ['number', {}, '-12.5', '1,000'],
    ['date', {}, '2024-02-29', '2023-02-29'],
    ['select', { ...from(ids.lands!), uiDecoration: 'radioButtons' }, 'Ireland', 'Ireland|France'],
    ['multiselect', { ...from(ids.lands!), uiDecoration: 'checkboxes' }, 'Ireland|France', 'Ireland|Spain'],
    ['selectLink', linked, 'Cork', 'Lyon'],
    ['multiselectLink', linked, 'Cork|Sligo', 'Cork|Lyon'],
    ['status', from(ids.lands!), 'Ireland|France', 'Spain'],
    ['legacyStatus', from(ids.lands!), 'France', 'Spain'],
    ['dataGroup', from(await groupOf('Notes', [field('note')])), collection({ a: { note: 'x' } }), 'text'],
  ];
  const policy = await privatePolicy(
    api,
    types.map(([type, more]) => field(type, type, more)),
  );
  const good = Object.fromEntries(types.map(([type, , value]) => [type, value]));
  const draft = await policy.draft(good);
  expect(await draft.values()).toMatchObject(good);
  for (const [type, , , bad] of types)
    expect(faultsOf(await draft.save({ [type]: bad }))).toEqual([expect.stringMatching(`^${type}: `)]);

  const shown = await policy.evaluate();
  expect(shown.map(({ dataField }: any) => dataField.propertyType).sort()).toEqual(
    types.map(([type]) => type).sort(),
  );
  expect(shown.find(({ name }: any) => name === 'select').uiDecoration).toBe('radioButtons');
});

test('a link may be declared on the parent, and a child left under another parent stops completion', async () => {
  const policy = await privatePolicy(api, [
    field('land', 'selectLink', from(ids.link!, { linkChildFieldPropertyName: 'town' })),
    field('town', 'select', from(ids.towns!)),
  ]);
  expect(faultsOf(await policy.create({ land: 'France', town: 'Cork' }))).toEqual(['town: NOT_LINKED']);
  const journey = await policy.journey({ land: 'Ireland', town: 'Cork' });
  await journey.draft.save({ land: 'France' });
  expect(faultsOf(await journey.complete('Collect'))).toEqual(['town: NOT_LINKED']);
});

test('rich text keeps its formatting and loses what could run', async () => {
  const draft = await (await privatePolicy(api, [field('story', 'richText')])).draft();
  await draft.save({
    story:
      '<p onclick="x()">A <b>bold</b> <a href="javascript:x()">bad</a> <a href="https://example.com">good</a></p><script>x()</script>',
  });
  expect(await draft.values()).toEqual({
    story: '<p>A <b>bold</b> <a>bad</a> <a href="https://example.com">good</a></p>',
  });
});

test('a new value is checked against the active lookup, while a stored one stays', async () => {
  const colours = await lookupOf(api, 'Red', 'Puce');
  const policy = await privatePolicy(api, [field('colour', 'select', from(colours))]);
  const [old, fresh] = [await policy.draft({ colour: 'Puce' }), await policy.draft()];
  await publish(api, 'lookup', { values: ['Red', 'Teal'] }, colours);

  expect((await old.save({ colour: 'Puce' })).status).toBe(202);
  expect((await old.verify()).status).toBe(202);
  expect(faultsOf(await fresh.save({ colour: 'Puce' }))).toEqual(['colour: NOT_IN_LOOKUP']);
  expect((await fresh.save({ colour: 'Teal' })).status).toBe(202);
});

describe('a data group', () => {
  const placeFields = [
    field('use'),
    field('line', 'text', { isMandatory: true, ...rules({ characterLimit: { maxValue: 5 } }) }),
    field('floor', 'number', { isMandatory: true, conditions: [when('use', 'equal', 'Office')] }),
  ];

  test('judges each row by its own fields, and counts rows overall and by type', async () => {
    const counts = rules({
      collectionMinimumCount: { overallMinimumCount: 2, requiredTypesMinCount: { Home: 1 } },
      collectionMaximumCount: { overallMaximumCount: 3, requiredTypesMaxCount: { Home: 1 } },
    });
    const policy = await privatePolicy(api, [
      field('places', 'dataGroup', {
        ...from(await groupOf('Places', placeFields, { primaryDataGroupField: 'use' })),
        ...counts,
      }),
    ]);
    const { draft, complete } = await policy.journey();
    const home = { use: 'Home', line: 'a' };

    expect(
      faultsOf(await draft.save({ places: collection({ a: { line: 'too long', lion: 'x' } }) })),
    ).toEqual(['places.a.line: CHARACTER_LIMIT', 'places.a.lion: NOT_IN_POLICY']);
    expect(
      faultsOf(await draft.save({ places: collection({ a: home, b: home, c: home, d: home }) })),
    ).toEqual(Array(2).fill('places: COLLECTION_MAXIMUM_COUNT'));

    expect((await draft.save({ places: collection({ a: { use: 'Office' } }) })).status).toBe(202);
    expect(faultsOf(await complete('Collect')).sort()).toEqual([
      'places.a.floor: MANDATORY',
      'places.a.line: MANDATORY',
      ...Array(2).fill('places: COLLECTION_MINIMUM_COUNT'),
    ]);
    await draft.save({ places: collection({ a: { use: 'Office', line: 'b', floor: '2' }, b: home }) });
    expect((await complete('Collect')).status).toBe(202);
  });

  test('of single cardinality holds one row', async () => {
    const policy = await privatePolicy(api, [
      field('seat', 'dataGroup', from(await groupOf('Seat', placeFields, { cardinality: false }))),
    ]);
    expect((await policy.create({ seat: collection({ a: { line: 'a' } }) })).status).toBe(202);
    expect(
      faultsOf(await policy.create({ seat: collection({ a: { line: 'a' }, b: { line: 'b' } }) })),
    ).toEqual(['seat: CARDINALITY']);
  });

  test('and its policy are pinned by a draft, while a new draft gets the new versions', async () => {
    const group = await groupOf('Pinned', [field('line')]);
    const requirements = [field('pinnedRows', 'dataGroup', from(group))];
    const policy = await privatePolicy(api, requirements);
    const values = { pinnedRows: collection({ a: { line: 'a1' } }) };
    const old = await policy.journey();
    await publish(
      api,
      'dataGroup',
      { dataGroupFields: [field('line', 'text', rules({ noNumbers: {} }))] },
      group,
    );
    await publish(
      api,
      'policy',
      { requirements: [...requirements, field('added', 'text', { isMandatory: true })] },
      policy.id,
    );

    expect((await old.draft.save(values)).status).toBe(202);
    expect((await old.complete('Collect')).status).toBe(202);
    const fresh = await policy.journey();
    expect(faultsOf(await fresh.draft.save(values))).toEqual(['pinnedRows.a.line: NO_NUMBERS']);
    expect(faultsOf(await fresh.complete('Collect'))).toEqual(['added: MANDATORY']);
  });
});

describe('values that policy sets', () => {
  const sets = (value: string, condition: object, priority?: number) => ({ ...condition, value, priority });

  test('the first conditional value wins, feeds the next, and is withdrawn with its condition', async () => {
    const policy = await privatePolicy(api, [
      field('scrutiny', 'text', {
        isReadOnly: true,
        conditionalValues: [sets('Close', when('band', 'equal', 'High'))],
      }),
      field('band', 'text', {
        conditionalValues: [
          sets('Low', when('score', 'isDefined'), 2),
          sets('High', when('score', 'greaterThan', '9'), 1),
          sets('', when('score', 'equal', '0'), 0),
        ],
      }),
      field('score', 'number'),
    ]);
    const draft = await policy.draft({ score: '10' });
    expect(await draft.values()).toEqual({ score: '10', band: 'High', scrutiny: 'Close' });
    await draft.save({ score: '5' });
    expect(await draft.values()).toEqual({ score: '5', band: 'Low' });
    await draft.save({ score: '0' });
    expect(await draft.values()).toEqual({ score: '0' });
    expect(
      (await policy.evaluate({ score: '10' })).find(({ name }: any) => name === 'scrutiny'),
    ).toMatchObject({ hasEvaluatedConditionalValue: true, evaluatedConditionalValue: 'Close' });
  });

  test('a default fills a field when it appears, and a hidden field is cleared if it asks to be', async () => {
    const shown = { conditions: [when('toggle', 'isDefined')] };
    const policy = await privatePolicy(api, [
      field('toggle'),
      field('kept', 'text', { ...shown, defaultValue: 'usual' }),
      field('cleared', 'text', { ...shown, clearValueIfTriggerConditionNotMet: true }),
    ]);
    const draft = await policy.draft();
    await draft.save({ toggle: 'on', cleared: 'x' });
    expect(await draft.values()).toEqual({ toggle: 'on', kept: 'usual', cleared: 'x' });
    await draft.save({ toggle: '' });
    expect(await draft.values()).toEqual({ kept: 'usual' });
  });

  test('a conditional value can bring a jurisdiction in, which then joins the draft', async () => {
    await publish(api, 'policy', {
      name: 'Joins',
      jurisdiction: 'Joinland',
      conditions: [when('region', 'equal', 'Join')],
      requirements: [field('region'), field('joined', 'text', { defaultValue: 'yes' })],
    });
    const policy = await privatePolicy(api, [
      field('origin'),
      field('region', 'text', { conditionalValues: [sets('Join', when('origin', 'isDefined'))] }),
    ]);
    const draft = await policy.draft();
    await draft.save({ origin: 'x' });
    const saved = await draft.read();
    expect(saved.jurisdictions.map(({ jurisdiction }: any) => jurisdiction)).toContain('Joinland');
    expect(valuesOf(saved)).toMatchObject({ region: 'Join', joined: 'yes' });
  });
});

describe('requirements', () => {
  const kinds = [
    { type: 'Data', name: 'Country of Incorporation', description: 'See [the guide](https://example.com).' },
    {
      type: 'Document',
      name: 'Photo ID',
      isMandatory: true,
      acceptableDocumentDataKeys: ['passport'],
      targetEntity: 'Related Party',
    },
    { type: 'eSignature Document', name: 'Form W-9 (2024)', documentDescription: 'Signed' },
    {
      type: 'Ownership And Control',
      name: 'Owners',
      partyTypes: ['Shareholder'],
      uboThreshold: 25,
      idvOn: true,
      ownershipValidationRule: {
        ownershipValidationData: { isMandatory: { active: true }, partyCount: { active: true, minValue: 1 } },
      },
    },
  ];

  test('of every type are added, replaced, cloned and deleted, and keep their datakey when renamed', async () => {
    const draft = await draftConfiguration(api, 'policy', { name: 'Edited', jurisdiction: 'Edited' });
    const added = [];
    for (const each of kinds)
      added.push(await api.post(`${draft.path}/field`, { entityType: 'Company', ...each }));
    expect(added).toMatchObject([
      {
        type: 'Data',
        dataField: { propertyName: 'countryOfIncorporation' },
        description: kinds[0]!.description,
      },
      { ...kinds[1], documentDataKey: 'photoId' },
      { type: 'eSignatureDocument', documentDataKey: 'formW', documentDescription: 'Signed' },
      { ...kinds[3], type: 'OwnershipAndControl', ownershipDataKey: 'owners', isMandatory: true },
    ]);

    await api.put(`${draft.path}/field`, { ...added[0], name: 'Home Country' });
    const clone = await api.post(`${draft.path}/field/${added[1].id}/clone`);
    await api.delete(`${draft.path}/field/${added[1].id}`);
    expect((await draft.read()).requirements).toMatchObject([
      { name: 'Home Country', dataField: { propertyName: 'countryOfIncorporation' } },
      added[2],
      added[3],
      { id: clone.id, name: 'Photo ID', acceptableDocumentDataKeys: ['passport'] },
    ]);
    expect(await api.get('/api/v1/policy/suggest-datakey?name=Is the Entity Regulated%3F')).toEqual({
      datakey: 'isTheEntityRegulated',
    });
  });

  test('that are system fields, built in or listed in the lookup, keep their datakey and type', async () => {
    const [global] = (await api.get('/policyquery/api/requirement-set/lite')).filter(
      ({ jurisdiction }: any) => jurisdiction === 'Global',
    );
    const { path, created } = await draftConfiguration(api, 'policy', {}, global.id);
    const named = (datakey: string) =>
      created.requirements.find(({ dataField }: any) => dataField?.propertyName === datakey);
    for (const datakey of ['legalEntityName', 'companyType', 'sanctionStatus', 'country']) {
      const each = named(datakey);
      const changed = (dataField: object) =>
        api.call('PUT', `${path}/field`, {
          ...each,
          validationRule: null,
          validationRulesV2: null,
          dataField: { ...each.dataField, ...dataField },
        });
      const answers = [
        await api.call('DELETE', `${path}/field/${each.id}`),
        await changed({ propertyName: 'other' }),
        await changed({ propertyType: 'textArea' }),
      ];
      expect(answers.flatMap(faultsOf)).toEqual(Array(3).fill(`${datakey}: SYSTEM_FIELD`));
      await api.put(`${path}/field`, { ...each, order: 99, category: 'Moved' });
    }
    await api.delete(`${path}/field/${named('occupation').id}`);
  });
});
