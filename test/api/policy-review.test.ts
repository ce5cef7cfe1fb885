import { draftConfiguration, field, manual, publish, stage, when } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { dynamic, from, lookupOf, rules } from '../support/policies.ts';

let api: Client;
let ids: Record<string, string>;
let count = 0;

const scoped = { conditions: [when('legalEntityName', 'equal', 'Nobody')] };
const reads = (datakey: string) => ({ conditionalValues: [{ ...when(datakey, 'isDefined'), value: 'set' }] });

beforeAll(async () => {
  api = await newTenant();
  const group = (name: string) => publish(api, 'dataGroup', { name, dataGroupFields: [field('product')] });
  ids = {
    europe: await lookupOf(api, 'Ireland', 'France'),
    world: await lookupOf(api, 'Ireland', 'Peru'),
    company: await group('Products - Company'),
    individual: await group('Products - Individual'),
  };
  const requirements = [
    field('businessLine', 'text', { name: 'Business Line 1' }),
    field('homeland', 'select', from(ids.europe!)),
    field('products', 'dataGroup', from(ids.company!)),
    field('later'),
    field('earlier', 'text', reads('later')),
  ];
  await publish(api, 'policy', { name: 'First', jurisdiction: 'A', ...scoped, requirements });
});

async function submitted(kind: any, content: object, of?: string) {
  const { status, body } = await (await draftConfiguration(api, kind, content, of)).submit();
  return {
    status,
    messages: (body.messages ?? []).map(
      ({ type, errorCode, message }: any) => `${type} ${errorCode} ${message}`,
    ),
  };
}
const policy = (requirements: object[], more = {}) =>
  submitted('policy', { name: 'Second', jurisdiction: `B${++count}`, requirements, ...more });
const refused = (...patterns: RegExp[]) => ({
  status: 400,
  messages: patterns.map((each) => expect.stringMatching(each)),
});
const warned = (...patterns: RegExp[]) => ({ ...refused(...patterns), status: 202 });

test('one datakey with two types is refused, and both places are named', async () => {
  expect(
    await policy([field('businessLine', 'select', { name: 'Business Line 2', ...from(ids.europe!) })]),
  ).toEqual(
    refused(
      /^Error DATAKEY_TYPES businessLine: .*"select".*"Business Line 2".*"Second".*"text".*"Business Line 1".*"First"/,
    ),
  );
  expect(await policy([field('twice', 'text'), field('twice', 'number')])).toEqual(
    refused(/DATAKEY_TYPES twice/),
  );
});

test('one datakey with two data groups is refused', async () => {
  expect(await policy([field('products', 'dataGroup', from(ids.individual!))])).toEqual(
    refused(/DATAKEY_DATA_GROUPS.*Products - Individual.*Second.*Products - Company.*First/),
  );
});

test('two lookups or two letter cases are warnings', async () => {
  expect(await policy([field('homeland', 'select', from(ids.world!)), field('BusinessLine')])).toEqual(
    warned(
      /^Warning DATAKEY_LOOKUPS homeland.*Second.*First/,
      /^Warning DATAKEY_CASES.*"BusinessLine".*Second.*"businessLine".*First/,
    ),
  );
});

test('a datakey may be repeated with other rules, and a document may share it', async () => {
  expect(
    await policy([
      field('businessLine', 'text', { isMandatory: true }),
      { type: 'Document', entityType: 'Company', documentDataKey: 'homeland' },
    ]),
  ).toEqual(warned());
});

test('a condition on an unknown field is refused wherever it stands', async () => {
  const typo = when('homelnad', 'isDefined');
  const requirements = [
    field('a', 'text', { conditions: [typo] }),
    field('b', 'text', { conditionalValues: [{ ...typo, value: 'x' }] }),
    field('c', 'text', dynamic('mandatory', typo)),
    field('d', 'text', {
      conditions: [
        {
          operands: [
            { fieldName: 'products', operation: 'any', operands: when('prodcut', 'isDefined').operands },
          ],
        },
      ],
    }),
  ];
  expect(await policy(requirements, { conditions: [typo] })).toEqual(
    refused(
      /UNKNOWN_FIELD homelnad: a condition of the policy "Second".*Did you mean "homeland"/,
      /requirement "a"/,
      /requirement "b"/,
      /requirement "c"/,
      /UNKNOWN_ROW_FIELD prodcut.*Did you mean "product"/,
    ),
  );
});

test("a condition's value, or a default, that is not in the lookup is refused", async () => {
  expect(
    await policy([
      field('e', 'text', { conditions: [when('homeland', 'equal', 'Irland')] }),
      field('f', 'select', { ...from(ids.europe!), defaultValue: 'Peru' }),
    ]),
  ).toEqual(
    refused(
      /NOT_IN_LOOKUP homeland: .*requirement "e".*"Irland".*requirement "homeland" of the policy "First".*Did you mean "Ireland"/,
      /NOT_IN_LOOKUP f: .*"Peru"/,
    ),
  );
});

test('a cycle of conditional values is refused, also across policies, but not across entity types', async () => {
  expect(await policy([field('later', 'text', reads('earlier'))])).toEqual(
    refused(/CYCLE.*later in .*"Second".* depends on earlier in .*"First"/),
  );
  expect(await policy([field('own', 'text', reads('own'))])).toEqual(refused(/CYCLE/));
  expect(await policy([field('later', 'text', { entityType: 'Individual', ...reads('earlier') })])).toEqual(
    warned(),
  );
});

test('counting rows by type needs a primary field', async () => {
  const counted = field('products', 'dataGroup', {
    ...from(ids.company!),
    ...rules({ collectionMinimumCount: { requiredTypesMinCount: { Loan: 1 } } }),
  });
  expect(await policy([counted])).toEqual(refused(/has no primary field/));
});

test('data groups, links and journey schemas are checked too', async () => {
  expect(
    await submitted('dataGroup', {
      name: 'Loops',
      primaryDataGroupField: 'z',
      dataGroupFields: [field('x', 'text', reads('y')), field('y', 'text', reads('x'))],
    }),
  ).toEqual(refused(/CYCLE/, /primary field/));
  expect(
    await submitted('link', {
      name: 'Stray',
      parentLookupId: ids.europe,
      childLookupId: ids.world,
      properties: { Spain: { childValues: ['Peru'] } },
    }),
  ).toEqual(refused(/"Spain" is not in the lookup/));
  expect(
    await submitted('journeySchema', {
      name: 'Early',
      type: 'Early',
      stages: [stage('S', [manual('T', { conditions: [when('notYet', 'isDefined')] })])],
    }),
  ).toEqual(warned(/UNKNOWN_FIELD notYet.*task "T"/));
});

test('a lookup that drops a value warns of the conditions that test for it', async () => {
  await publish(api, 'policy', {
    name: 'French',
    jurisdiction: 'France',
    conditions: [when('homeland', 'equal', 'France')],
  });
  expect(await submitted('lookup', { values: ['Ireland'] }, ids.europe)).toEqual(
    warned(/NOT_IN_LOOKUP.*policy "French".*"France"/),
  );
});

test('two versions that each passed cannot both be approved if they clash', async () => {
  const draft = (type: string) =>
    draftConfiguration(api, 'policy', {
      name: type,
      jurisdiction: 'Race',
      ...scoped,
      requirements: [field('raced', type)],
    });
  const [text, date] = [await draft('text'), await draft('date')];
  expect((await date.submit()).status).toBe(202);
  await text.publish();
  expect((await api.call('PUT', `${date.path}/sign`, { decision: 'Approve' })).data).toMatchObject([
    { errorCode: 'DATAKEY_TYPES' },
  ]);
});
