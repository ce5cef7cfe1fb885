import fc from 'fast-check';
import { ownedBySanctioned } from '../../../domain/screening/findings.ts';
import { criteriaHashOf, hitsOf } from '../../../domain/screening/match.ts';
import { newsIn, newsInSameMinute } from '../../../domain/screening/world-check-news.ts';

const tie = (sourceId: string, ownership: number, targetId: string, indirect = false): any => ({
  sourceId,
  targetId,
  ownership,
  indirect,
});
const blocked = (ties: any[], ...sanctioned: string[]) =>
  [...ownedBySanctioned(ties, new Set(sanctioned)).keys()].sort();

describe('the 50% rule', () => {
  test('holdings add up, and a blocked company blocks with its whole holding', () => {
    const ties = [tie('x', 25, 'a'), tie('y', 25, 'a'), tie('a', 50, 'b'), tie('b', 49.99, 'c')];
    expect(blocked(ties, 'x', 'y')).toEqual(['a', 'b']);
    expect(blocked(ties, 'x')).toEqual([]);
  });

  test('a declared indirect share counts, but not twice', () => {
    expect(blocked([tie('x', 30, 'a'), tie('x', 20, 'a', true)], 'x')).toEqual(['a']);
    expect(blocked([tie('x', 100, 'h'), tie('h', 30, 'a'), tie('x', 30, 'a', true)], 'x')).toEqual(['h']);
  });

  test('it agrees with repeating the rule until nothing changes, circles included', () => {
    const party = fc.constantFrom(...'abcdef');
    const ties = fc.array(fc.tuple(party, fc.constantFrom(10, 25, 40, 50), party), { maxLength: 14 });
    fc.assert(
      fc.property(ties, (given) => {
        const all = given.filter(([source, , target]) => source !== target).map((each) => tie(...each));
        let found: string[] = [];
        const held = (id: string) =>
          all
            .filter((each) => each.targetId === id && ['a', ...found].includes(each.sourceId))
            .reduce((sum, each) => sum + each.ownership, 0);
        for (let round = 0; round < 6; round++) found = [...'abcdef'].filter((id) => held(id) >= 50);
        expect(blocked(all, 'a')).toEqual(found);
      }),
      { seed: 7 },
    );
  });
});

describe('hits', () => {
  const data = { externalId: '1', name: 'Listed', matchScore: 90 };
  const hit = () => hitsOf([{ data }])[0]!;

  test('two records under one id both stay', () => {
    expect(
      new Set(
        hitsOf([{ data }, { data: { ...data, name: 'Other' } }, { data }]).map(({ recordKey }) => recordKey),
      ).size,
    ).toBe(2);
  });

  test('the stored hashes stay what they are', () => {
    const aliases = [
      { id: 'a', fullName: 'B' },
      { id: 'b', fullName: 'C' },
    ];
    expect(criteriaHashOf({ criteria: { fullName: 'A', gender: '' }, aliases: aliases.toReversed() })).toBe(
      criteriaHashOf({ criteria: { fullName: 'A' }, aliases }),
    );
    expect([criteriaHashOf({ criteria: { fullName: 'A' }, aliases }), hit().recordKey, hit().recordHash])
      .toMatchInlineSnapshot(`
     [
       "t-dS12Kml8vcUVqd2HdN4N",
       "rvIjdROC5MrzFjzddmsfgj",
       "jzMKGAAEHZyOvMasEE5mK_",
     ]
    `);
  });
});

describe("World-Check One's hits", () => {
  const day = { from: '2026-04-01T02:00:00Z', to: '2026-04-02T02:00:04Z' };
  const days = { ...day, to: '2026-04-04T02:00:00Z' };
  const at = (time: string) => `2026-04-01T${time}Z`;
  const old = '2025-01-01T00:00:00Z';

  test.each([
    [at('10:00:01'), at('10:00:59'), false, 'new', 'new'],
    [old, at('10:00:00'), true, 'updated', 'updated'],
    [old, at('10:00:00'), false, undefined, undefined],
    [at('09:00:00'), at('10:00:00'), false, undefined, 'new'],
    [at('09:00:00'), at('09:00:00'), false, undefined, 'new'],
    [old, at('09:00:00'), true, undefined, 'updated'],
    [at('01:59:00'), at('01:59:00'), true, undefined, undefined],
  ])(
    'by the same-minute rule: made %s, changed %s, review %s',
    (creationDate, modificationDate, reviewRequired, ...expected) => {
      expect(
        [day, days].map((window) =>
          newsInSameMinute({ creationDate, modificationDate, reviewRequired }, at('10:00:30'), window),
        ),
      ).toEqual(expected);
    },
  );

  test.each([
    [at('09:00:00'), at('09:00:00'), false, 'new'],
    [at('10:00:59'), at('10:01:00'), false, 'touched'],
    [at('10:00:00'), at('11:30:00'), false, 'touched'],
    [old, at('11:30:00'), true, 'updated'],
    [old, at('01:59:00'), true, undefined],
  ])(
    'by default: made %s, changed %s, review %s',
    (creationDate, modificationDate, reviewRequired, expected) => {
      expect(newsIn({ creationDate, modificationDate, reviewRequired }, at('10:00:30'), day)).toBe(expected);
    },
  );
});
