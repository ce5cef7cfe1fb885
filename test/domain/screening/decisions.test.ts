import fc from 'fast-check';
import { chooseStep } from '../../../domain/jobs/run-ongoing-screening.ts';
import { namesOfSubject } from '../../../domain/screening/criteria.ts';
import { firstOutcome } from '../../../domain/screening/decision.ts';
import { hitsOf } from '../../../domain/screening/match.ts';
import { monitoredSubjectOf } from '../../../domain/screening/monitored-subject.ts';
import { planParty, unmonitored } from '../../../domain/screening/party-plan.ts';
import { builtInProvider, newProvider } from '../../../domain/screening/provider.ts';
import { detailsOf } from '../../../domain/screening/terms.ts';

const adapter = { ...newProvider('adapter', 'Adapter'), ongoing: true };
const worldCheck = { ...newProvider('wc', 'WorldCheckOne'), ongoing: true };

describe('carrying a decision over', () => {
  const data = { externalId: '1', name: 'Listed', matchScore: 90 };
  const hit = (more = {}, revisedAt?: string) => hitsOf([{ data: { ...data, ...more }, revisedAt }])[0]!;
  const party = (more = {}, aliases = []) => ({ criteria: { fullName: 'Listed', ...more }, aliases });
  const earlier: any = { ...hit(), id: 'm', status: 'No Match', subject: party(), decidedAt: '2026-02-01' };
  const changed = (found, subject, decision = earlier, provider = builtInProvider) =>
    firstOutcome(provider, found, subject, decision).changes.map(({ field }) => field);
  const address = { city: 'Cork' };
  const alias = [{ id: 'old', fullName: 'Lysted' }];

  test.each([
    ['the same record', hit({ matchScore: 80, aliases: [] }), party(), []],
    ["an address on the party's record", hit(), party({ address }), []],
    ['an address on the listed record', hit({ addresses: [address] }), party(), []],
    ['an alias that found nothing', hit(), party({}, alias), []],
    ['an alias that found the record', hit({ entityAliasIds: ['old'] }), party({}, alias), ['name']],
    ['a birth date on the listed record', hit({ dateOfBirth: '1970' }), party(), ['dateOfBirth']],
    ["a nationality on the party's record", hit(), party({ nationality: 'Malta' }), ['nationality']],
    ['a later revision', hit({}, '2026-03-01'), party(), ['flaggedForReview']],
  ])('%s', (_name, found, subject, fields) => {
    expect(changed(found, subject)).toEqual(fields);
    expect(firstOutcome(builtInProvider, found, subject, earlier).status).toBe(
      fields.length > 0 ? 'Unresolved' : 'No Match',
    );
  });

  test('an adapter may match on an address, if both sides have one', () => {
    const withAddress = hit({ addresses: [address] });
    expect(changed(hit(), party({ address }), earlier, adapter)).toEqual([]);
    expect(changed(withAddress, party({ address }), earlier, adapter)).toEqual(['address', 'addresses']);
  });

  test('any change to a confirmed record needs another look', () => {
    const confirmed = { ...earlier, status: 'Match', confirmed: true };
    expect(changed(hit({ categories: ['Sanctions'] }), party(), confirmed)).toEqual(['categories']);
  });

  test('a provider cannot clear what a person confirmed', () => {
    const [cleared, other] = [hit({ status: 'No Match' }), party({ gender: 'Male' })];
    expect(firstOutcome(worldCheck, cleared, other, earlier).status).toBe('No Match');
    expect(firstOutcome(worldCheck, cleared, other, { ...earlier, confirmed: true }).status).toBe(
      'Unresolved',
    );
  });
});

describe('what a party is monitored by', () => {
  const maybe = (...values: string[]) => fc.constantFrom(undefined, ...values);
  const name = fc.constantFrom('Ada', 'Bede', 'Cato');
  const subject = fc.record({
    criteria: fc.record({
      fullName: name,
      type: maybe('Company', 'Individual'),
      dateOfBirth: maybe('1970', '1980'),
    }),
    aliases: fc.uniqueArray(fc.record({ id: name, fullName: name }), { selector: ({ id }) => id }),
  });
  const sources = fc.record({
    record: subject,
    drafts: fc.array(subject, { maxLength: 2 }),
    set: fc.option(subject),
    batch: fc.option(subject),
  });

  test('no draft, setting or batch takes a name or a detail of the record out of monitoring', () => {
    fc.assert(
      fc.property(sources, (given) => {
        const monitored = monitoredSubjectOf(given)!;
        const names = (of) => namesOfSubject(of).map((each) => each.name);
        expect(names(monitored)).toEqual(expect.arrayContaining(names(given.record)));
        expect(detailsOf(monitored.onRecord ?? monitored)).toMatchObject(detailsOf(given.record));
      }),
      { seed: 7 },
    );
  });

  test('deriving a party twice changes nothing the second time', () => {
    const providers = [builtInProvider, adapter, worldCheck];
    const client = fc.record({
      off: fc.boolean(),
      isNew: fc.boolean(),
      inJourney: fc.boolean(),
      chosen: fc.constant([]),
    });
    fc.assert(
      fc.property(
        sources,
        fc.array(client, { maxLength: 3 }),
        ({ record, drafts, set, batch }, clients: any) => {
          const stored = { ...unmonitored, setSubject: set, batchSubject: batch };
          const facts = { record: { subject: record, version: 1 }, drafts, clients, stored, monitors: [] };
          const { state, monitors } = planParty(providers, facts);
          expect(planParty(providers, { ...facts, stored: state, monitors })).toEqual({
            state,
            monitors: [],
          });
        },
      ),
      { seed: 7 },
    );
  });
});

describe("the steps of a tenant's monitoring", () => {
  const pass = { step: 'passPage', configurationSetId: '' } as const;
  const due: any = {
    beforeAlerts: [{ step: 'applyChanges' }, pass],
    others: [{ step: 'sweepPage' }, { step: 'screenPage', providerId: 'wc' }],
  };

  test('take turns', () => {
    const taken = [chooseStep(due)];
    while (taken.length < 8) taken.push(chooseStep(due, taken.at(-1)));
    expect([new Set(taken.slice(0, 4)).size, taken.slice(4)]).toEqual([4, taken.slice(0, 4)]);
  });

  test('keep alerts waiting only for the built-in searches, and never for long', () => {
    const next = (more) => chooseStep({ ...due, ...more })!.step;
    expect(next({ alertsWaitedSeconds: 1 })).toBe('applyChanges');
    expect(next({ alertsWaitedSeconds: 121 })).toBe('raiseAlerts');
    expect(next({ alertsWaitedSeconds: 1, beforeAlerts: [] })).toBe('raiseAlerts');
  });
});
