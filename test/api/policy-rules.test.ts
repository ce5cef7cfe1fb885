import { draftConfiguration, field, when } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { dynamic, from, lookupOf, privatePolicy, rules } from '../support/policies.ts';

let api: Client;
let letters: string;
beforeAll(async () => {
  api = await newTenant();
  letters = await lookupOf(api, 'a', 'b', 'c', 'd');
});

const day = (offset: number) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);

describe.each([
  [
    'specialCharacters',
    'text',
    { excludedCharacters: ['-', "'"] },
    ["O'Néill-Ωμέγα 7", 'Щербак'],
    ['a&b', 'a_b'],
  ],
  ['noNumbers', 'textArea', {}, ['Ten'], ['10 Downing', '٣']],
  ['regex', 'searchText', { regexValue: '^[a-z]+$', isCaseSensitive: false }, ['abc', 'ABC'], ['ab1']],
  ['characterLimit', 'text', { minValue: 2, maxValue: 3 }, ['ab', '😀😀😀'], ['a', 'abcd']],
  ['onlyInteger', 'number', {}, ['-7', '0'], ['7.5']],
  ['noNegative', 'number', {}, ['0', '0.1'], ['-0.001']],
  ['onlyDecimal', 'number', {}, ['1', '1.25'], ['1.255']],
  ['numberLimit', 'number', { minValue: 0, maxValue: 100 }, ['0', '100'], ['-1', '100.0000000000000000001']],
  ['noFutureDates', 'date', {}, [day(-1)], [day(2)]],
  ['noPastDates', 'date', {}, [day(2)], [day(-1)]],
  [
    'dateLimit',
    'date',
    { minDate: '2020-01-01T00:00:00Z', maxDate: '2020-12-31' },
    ['2020-01-01', '2020-12-31'],
    ['2019-12-31', '2021-01-01'],
  ],
  ['multiSelectLimit', 'multiselect', { minValue: 2, maxValue: 3 }, ['a|b', 'a|b|c'], ['a', 'a|b|c|d']],
])('%s', (rule, type, parameters, good, bad) => {
  test('judges values alike in both spellings, with its custom message', async () => {
    const source = type === 'multiselect' ? from(letters) : {};
    const [first, second] = [`${rule}First`, `${rule}Second`];
    const policy = await privatePolicy(api, [
      field(first, type, { ...source, ...rules({ [rule]: parameters }) }),
      field(second, type, {
        ...source,
        validationRulesV2: {
          [rule]: { isActive: true, staticRule: { ...parameters, errorMessage: 'Not so.' } },
        },
      }),
    ]);
    for (const value of good)
      expect([value, (await policy.create({ [first]: value, [second]: value })).status]).toEqual([
        value,
        202,
      ]);
    for (const value of bad) {
      expect((await policy.create({ [first]: value, [second]: value })).data).toMatchObject([
        { propertyName: first, attemptedValue: value, errorMessage: expect.stringMatching(`^${first}: `) },
        { propertyName: second, errorMessage: 'Not so.' },
      ]);
    }
    for (const shown of await policy.evaluate()) {
      expect([
        shown.validationRule.validationData[rule].active,
        shown.validationRulesV2[rule].isActive,
      ]).toEqual([true, true]);
    }
  });
});

test('the second spelling wins over the first, and an inactive rule does nothing', async () => {
  const policy = await privatePolicy(api, [
    field('both', 'text', {
      ...rules({ noNumbers: {}, characterLimit: { maxValue: 1 } }),
      validationRulesV2: {
        noNumbers: { isActive: false },
        characterLimit: { isActive: true, staticRule: { maxValue: 3 } },
      },
    }),
    field('inactive', 'text', rules({ noNumbers: { active: false } })),
  ]);
  expect((await policy.create({ both: '123', inactive: '1' })).status).toBe(202);
  expect(faultsOf(await policy.create({ both: '1234' }))).toEqual(['both: CHARACTER_LIMIT']);
});

test('the validation time zone decides what today is', async () => {
  const dated = (name: string, timeZoneId: string) =>
    field(name, 'date', { validationRulesV2: { timeZoneId, noFutureDates: { isActive: true } } });
  const policy = await privatePolicy(api, [dated('east', 'Pacific/Kiritimati'), dated('west', 'UTC-12:00')]);
  const todayInTheEast = day(14 / 24);
  expect(faultsOf(await policy.create({ east: todayInTheEast, west: todayInTheEast }))).toEqual([
    'west: NO_FUTURE_DATES',
  ]);
});

test('a field is mandatory only while its condition holds, and only completion asks for it', async () => {
  const policy = await privatePolicy(api, [
    field('countryOfIncorporation'),
    field(
      'entityValuation',
      'number',
      dynamic('mandatory', {
        ...when('countryOfIncorporation', 'isDefined'),
        value: { errorMessage: 'Value it.' },
      }),
    ),
  ]);
  const isMandatory = async (values: object) =>
    (await policy.evaluate(values)).find(({ name }: any) => name === 'entityValuation').isMandatory;
  expect([await isMandatory({}), await isMandatory({ countryOfIncorporation: 'Malta' })]).toEqual([
    false,
    true,
  ]);

  const journey = await policy.journey({ countryOfIncorporation: 'Malta' });
  expect((await journey.complete('Collect')).data).toMatchObject([
    { propertyName: 'entityValuation', errorMessage: 'Value it.' },
  ]);
  await journey.draft.save({ countryOfIncorporation: '' });
  expect((await journey.complete('Collect')).status).toBe(202);
});

test('of dynamic rules the first that holds wins, by priority and then position; with none, nothing applies', async () => {
  const pattern = (condition: object, regexValue: string, priority: number) => ({
    ...condition,
    priority,
    value: { regexValue, errorMessage: regexValue },
  });
  const policy = await privatePolicy(api, [
    field('scheme'),
    field(
      'code',
      'text',
      dynamic(
        'regex',
        pattern(when('scheme', 'isDefined'), '^late$', 2),
        pattern(when('scheme', 'startsWith', 'x'), '^first$', 1),
        pattern(when('scheme', 'equal', 'xy'), '^tied$', 1),
      ),
    ),
  ]);
  const refusal = async (scheme: string) =>
    (await policy.create({ scheme, code: '?' })).data[0]?.errorMessage;
  expect([await refusal('xy'), await refusal('z'), await refusal('')]).toEqual([
    '^first$',
    '^late$',
    undefined,
  ]);
});

test('selection limits and date ranges can be dynamic too', async () => {
  const strict = when('strictness', 'equal', 'high');
  const policy = await privatePolicy(api, [
    field('strictness'),
    field('picks', 'multiselect', {
      ...from(letters),
      ...dynamic('multiSelectLimit', { ...strict, value: { maxValue: 1 } }),
    }),
    field('since', 'date', dynamic('dateLimit', { ...strict, value: { minDate: '2000-01-01' } })),
  ]);
  const values = { picks: 'a|b', since: '1999-01-01' };
  expect((await policy.create(values)).status).toBe(202);
  expect(faultsOf(await policy.create({ ...values, strictness: 'high' }))).toEqual([
    'picks: MULTI_SELECT_LIMIT',
    'since: DATE_LIMIT',
  ]);
});

test('a read-only value is set at creation, and after that can only be sent back unchanged', async () => {
  const policy = await privatePolicy(api, [
    field('fixed', 'text', { isReadOnly: true }),
    field('neverSet', 'text', { isReadOnly: true }),
  ]);
  const draft = await policy.draft({ fixed: 'from creation' });
  expect((await draft.save({ fixed: 'from creation' })).status).toBe(202);
  expect(faultsOf(await draft.save({ fixed: 'changed', neverSet: 'late' }))).toEqual([
    'fixed: READ_ONLY',
    'neverSet: READ_ONLY',
  ]);
  expect(faultsOf(await draft.save({ fixed: '' }))).toEqual(['fixed: READ_ONLY']);
});

test("a save as a related party lifts no rule from a client's fields", async () => {
  const asParty = { targetEntity: 'Related Party' };
  const policy = await privatePolicy(api, [
    field('sealed', 'text', { isReadOnly: true }),
    field('wordy', 'text', rules({ noNumbers: {} })),
    ...['sealed', 'wordy', 'partyOnly'].map((datakey) => field(datakey, 'text', asParty)),
  ]);
  const draft = await policy.draft({ sealed: 'from creation' });
  expect(faultsOf(await draft.save({ sealed: 'changed', wordy: '7' }, asParty))).toEqual([
    'sealed: READ_ONLY',
    'wordy: NO_NUMBERS',
  ]);
  await draft.save({ wordy: 'seven', partyOnly: '7' }, asParty);
  expect(await draft.values()).toEqual({ sealed: 'from creation', wordy: 'seven', partyOnly: '7' });
});

test('a field can be read-only while a condition holds', async () => {
  const policy = await privatePolicy(api, [
    field('locked'),
    field('guarded', 'text', dynamic('readOnly', when('locked', 'isDefined'))),
  ]);
  const draft = await policy.draft();
  expect((await draft.save({ guarded: 'one' })).status).toBe(202);
  await draft.save({ locked: 'yes' });
  expect(faultsOf(await draft.save({ guarded: 'two' }))).toEqual(['guarded: READ_ONLY']);
});

test('look-around works, and a pattern that would run for years refuses the value', async () => {
  const matching = (name: string, regexValue: string) =>
    field(name, 'text', rules({ regex: { regexValue } }));
  const policy = await privatePolicy(api, [
    matching('ahead', '^(?=.*\\d)(.)\\1'),
    matching('linear', '^(a+)+$'),
    matching('endless', '^(?=a)(a+)+$'),
  ]);
  const evil = `${'a'.repeat(60)}!`;
  expect((await policy.create({ ahead: 'aa1', linear: 'aaa', endless: 'aaa' })).status).toBe(202);
  expect(
    (await policy.create({ ahead: 'ab1', linear: evil, endless: evil })).data.map(
      (each: any) => each.errorMessage,
    ),
  ).toEqual([
    expect.stringContaining('does not match'),
    expect.stringContaining('does not match'),
    expect.stringContaining('in time'),
  ]);
});

test('a value that a provider should validate is refused while there is no such provider', async () => {
  const policy = await privatePolicy(api, [
    field('abn', 'text', rules({ externalProvider: { providerId: 'absent' } })),
  ]);
  expect(faultsOf(await policy.create({ abn: '1' }))).toEqual(['abn: PROVIDER_FAILED']);
});

test.each([
  [
    'a rule of another field type',
    field('x', 'number', rules({ regex: { regexValue: 'a' } })),
    /does not apply to a number field/,
  ],
  [
    'a pattern that is none',
    field('x', 'text', rules({ regex: { regexValue: '(' } })),
    /not a regular expression/,
  ],
  [
    'a minimum above the maximum',
    field('x', 'number', rules({ numberLimit: { minValue: 2, maxValue: 1 } })),
    /minimum above/,
  ],
  [
    'conditions on a rule that is only static',
    field('x', 'text', dynamic('noNumbers', when('country', 'isDefined'))),
    /cannot depend on conditions/,
  ],
  [
    'fifty-one conditions',
    field('x', 'text', dynamic('mandatory', ...Array(51).fill(when('country', 'isDefined')))),
    /limit of 50/,
  ],
  [
    'an unknown time zone',
    field('x', 'date', { validationRulesV2: { timeZoneId: 'Mars/Olympus' } }),
    /time zone/,
  ],
  ['a dropdown without a lookup', field('x', 'select'), /needs the id of its lookup/],
  [
    'a display type of another field type',
    field('x', 'text', { uiDecoration: 'checkboxes' }),
    /cannot be shown as checkboxes/,
  ],
  [
    'a default of the wrong type',
    field('x', 'date', { defaultValue: 'soon' }),
    /cannot be the value of a date field/,
  ],
  [
    'a tooltip that links to script',
    field('x', 'text', { description: '[x](javascript:alert(1))' }),
    /only http, https and mailto/,
  ],
])('%s is refused when it is saved', async (_name, requirement, cause) => {
  await expect(
    draftConfiguration(api, 'policy', { name: 'Bad', jurisdiction: 'Bad', requirements: [requirement] }),
  ).rejects.toThrow(cause);
});

test('fifty conditions are accepted, and the last can win', async () => {
  const cases = Array.from({ length: 50 }, (_, n) => ({
    ...when('nth', 'equal', `${n}`),
    value: { regexValue: `^${n}$` },
  }));
  const policy = await privatePolicy(api, [field('nth'), field('echo', 'text', dynamic('regex', ...cases))]);
  expect(faultsOf(await policy.create({ nth: '49', echo: '48' }))).toEqual(['echo: REGEX']);
});
