import fc from 'fast-check';
import { beneficialOwners } from '../../../domain/ownership/owners.ts';
import { solve } from '../../../domain/ownership/structure.ts';
import { check } from '../support/property.ts';

/** Ties are `[source, target, percentage, more]`. The client is C, and individuals have lower-case names. */
function structureOf(ties) {
  const associations = ties.map(([sourceId, targetId, ownership, more]) => ({
    sourceId,
    targetId,
    ownership,
    type: 'Shareholder',
    ownershipMax: null,
    control: null,
    indirect: false,
    ...more,
  }));
  const ids = ['C', ...ties.flatMap((tie) => tie.slice(0, 2))];
  return {
    clientId: 'C',
    associations,
    types: new Map(ids.map((id) => [id, /^[a-z]/.test(id) ? 'Individual' : 'Company'])),
  } as any;
}
const ownersOf = (ties, threshold = 25) => beneficialOwners(structureOf(ties), threshold);
const shares = (owners) => Object.fromEntries(owners.map(({ entityId, least }) => [entityId, least]));
const range = (count) => Array.from({ length: count }, (_, n) => n);

test.each([
  [
    'multiply along a chain',
    [
      ['A', 'C', 50],
      ['p', 'A', 50],
      ['q', 'A', 49.99999999],
    ],
    { p: 25 },
    50,
  ],
  [
    'add across chains',
    [
      ['A', 'C', 70],
      ['p', 'A', 10],
      ['B', 'C', 30],
      ['p', 'B', 60],
    ],
    { p: 25 },
    75,
  ],
  [
    'go round a cross holding',
    [
      ['A', 'C', 100],
      ['B', 'A', 60],
      ['p', 'A', 10],
      ['q', 'A', 30],
      ['A', 'B', 100],
    ],
    { q: 75, p: 25 },
    0,
  ],
  [
    'go round a circle through the client',
    [
      ['A', 'C', 40],
      ['C', 'A', 100],
      ['p', 'C', 15],
    ],
    { p: 25 },
    75,
  ],
  [
    'grow by the shares that a company holds in itself',
    [
      ['C', 'C', 20],
      ['p', 'C', 20],
    ],
    { p: 25 },
    75,
  ],
  [
    'are lost in a circle that nobody holds',
    [
      ['A', 'C', 70],
      ['B', 'A', 100],
      ['A', 'B', 100],
      ['p', 'C', 30],
    ],
    { p: 30 },
    70,
  ],
  [
    'declared indirect are not counted twice',
    [
      ['A', 'C', 60],
      ['p', 'A', 50],
      ['p', 'C', 30, { indirect: true }],
      ['p', 'C', 10],
    ],
    { p: 40 },
    60,
  ],
  [
    'declared indirect fill in for a chain that is unknown',
    [
      ['A', 'C', 60],
      ['p', 'A', 0, { ownershipMax: 100 }],
      ['p', 'C', 30, { indirect: true }],
    ],
    { p: 30 },
    70,
  ],
])('shares %s', (_name, ties, owners, unexplained) => {
  const result = ownersOf(ties);
  expect(shares(result.owners)).toEqual(owners);
  expect(result.unexplained).toBeCloseTo(unexplained, 6);
});

test('a range or an unknown share makes a possible owner, as far as others leave room', () => {
  const ties = [
    ['p', 'C', 10, { ownershipMax: 30 }],
    ['q', 'C', 0, { ownershipMax: 100 }],
    ['r', 'C', 60],
  ];
  expect(ownersOf(ties).possibleOwners).toMatchObject([
    { entityId: 'p', least: 10, most: 30 },
    { entityId: 'q', least: 0, most: 30 },
  ]);
});

test('control is found by votes, by a majority above a large holder, and by type', () => {
  const ties = [
    ['p', 'C', 1, { control: 40 }],
    ['A', 'C', 30],
    ['q', 'A', 51],
    ['r', 'A', 49],
    ['t', 'A', null, { type: 'Trustee' }],
    ['d', 'C', null, { type: 'Director' }],
  ];
  const { owners, controllers } = ownersOf(ties);
  expect([owners, controllers.map(({ entityIds }) => entityIds.join())]).toEqual([
    [],
    ['p,C', 'q,A,C', 't,A,C'],
  ]);
});

test('holdings past 100% are flagged', () => {
  expect(
    ownersOf([
      ['p', 'C', 70],
      ['q', 'C', 30.1],
    ]).overHeld,
  ).toEqual([{ entityId: 'C', total: 100.1 }]);
});

test('of 2⁶⁰ paths the largest are listed', () => {
  const layers = range(60).flatMap((n) =>
    (n === 0 ? ['C'] : [`A${n - 1}`, `B${n - 1}`]).flatMap((held) => [
      [`A${n}`, held, 90],
      [`B${n}`, held, 10],
    ]),
  );
  const [{ least, paths }] = ownersOf([...layers, ['p', 'A59', 100], ['p', 'B59', 100]]).owners;
  expect([least, paths.length, paths[0].entityIds.length]).toEqual([100, 5, 62]);
  expect(paths[0].percentage).toBeCloseTo(100 * 0.9 ** 60, 8);
});

test('a circle of 5,000 companies is solved', () => {
  const ring = range(5_000).map((n) => [`A${(n + 1) % 5_000}`, `A${n}`, n === 0 ? 60 : 100]);
  expect(shares(ownersOf([['A0', 'C', 100], ...ring, ['p', 'A0', 10]]).owners)).toEqual({ p: 25 });
});

describe('on random structures with circles', () => {
  const companies = ['C', 'A', 'B', 'D', 'E'];
  const people = ['p', 'q', 'r'];
  const holdersOf = (held) =>
    fc
      .uniqueArray(fc.tuple(fc.constantFrom(...companies, ...people), fc.integer({ min: 1, max: 330 })), {
        maxLength: 3,
        selector: ([holder]) => holder,
      })
      .map((all) => all.map(([holder, tenths]) => [holder, held, tenths / 10]));
  const structures = fc.tuple(...companies.map(holdersOf)).map((each) => each.flat());

  const determinant = (rows) =>
    rows.length === 0
      ? 1n
      : rows[0].reduce(
          (sum, cell, column) =>
            sum +
            (column % 2 ? -cell : cell) * determinant(rows.slice(1).map((row) => row.toSpliced(column, 1))),
          0n,
        );

  /** By Cramer's rule in whole thousandths, and so exactly. */
  function exactShare(ties, person) {
    const held = (holder, company) =>
      BigInt(Math.round(10 * (ties.find(([s, t]) => s === holder && t === company)?.[2] ?? 0)));
    const matrix = companies.map((holder) =>
      companies.map((company) => (holder === company ? 1000n : 0n) - held(holder, company)),
    );
    const numerator = companies.reduce(
      (sum, company, column) =>
        sum +
        held(person, company) * determinant(matrix.map((row, n) => row.with(column, n === 0 ? 1n : 0n))),
      0n,
    );
    return Number((numerator * 10n ** 16n) / determinant(matrix)) / 1e14;
  }

  test('effective ownership is what an exact calculation gives', () => {
    check(
      fc.property(structures, (ties) => {
        const { stakes } = solve(structureOf(ties));
        for (const person of people)
          expect(stakes.get(person)?.least ?? 0).toBeCloseTo(exactShare(ties, person), 9);
      }),
    );
  });

  test('owners and the unexplained make 100%, and each path is real', () => {
    check(
      fc.property(structures, (ties) => {
        const { owners, unexplained } = ownersOf(ties, 0);
        expect(owners.reduce((sum, { least }) => sum + least, unexplained)).toBeCloseTo(100, 6);
        for (const { entityIds, percentage } of owners.flatMap(({ paths }) => paths)) {
          const steps = entityIds
            .slice(1)
            .map((held, n) => ties.find(([s, t]) => s === entityIds[n] && t === held)[2] / 100);
          expect([new Set(entityIds).size, entityIds.at(-1)]).toEqual([entityIds.length, 'C']);
          expect(percentage).toBeCloseTo(
            steps.reduce((product, share) => product * share, 100),
            9,
          );
        }
      }),
    );
  });
});
