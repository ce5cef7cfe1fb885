import { openVault } from '../../../adapters/vault.ts';
import { emptyHead, extend, hashValues } from '../../../domain/audit/chain.ts';

// Worked out apart from this code, from the description in docs/reference/audit.md. If a change breaks this test,
// undo the change: it would make every existing chain fail.

const { digest } = openVault(Buffer.from(Array.from({ length: 32 }, (_, n) => n)));
const id = (n: number) => `00000000-0000-4000-8000-00000000000${n}`;
const valuesHash = '4728d07ac6990f6471e1b7dc42400f49f351b3a40f2334ff7f10124ce3a39824';

test('values are hashed as they always were', () => {
  const after = { name: 'Société "X"\n', Z: 1.5, 10: 'a', 2: 'b', absent: undefined };
  expect(hashValues(Buffer.alloc(16, 7), undefined, after)).toBe(valuesHash);
});

test('links are hashed as they always were', () => {
  const event = {
    id: id(1),
    sequence: '41',
    tenantId: id(2),
    type: 'entitydata:draftverified',
    resourceType: 'EntityDraft',
    resourceId: id(3),
    entityId: id(4),
    journeyId: null,
    actorKind: 'client',
    actorId: id(5),
    correlationId: 'café',
    occurredAt: '1767225600123456',
    details: { version: 2, entityVersion: 1 },
    valuesHash,
  };
  const chainedAt = '1767225601000000';
  const first = extend(digest, emptyHead, event, chainedAt);
  expect(first).toEqual({
    link: { position: 1, chainedAt, hash: 'wiy1PbLvqKNPvrm4ntZJaIhzbo3yzRA1CIY5YG4xDX8' },
    head: { position: 1, seal: 'AyuxysF3JxUK0bA_M-6PkS3ejK5inEiaHBnyI9N-Y0Q' },
  });
  expect(extend(digest, first.head, event, chainedAt)).toEqual({
    link: { position: 2, chainedAt, hash: 'WNiPrQ79lHbhsrMPGol8cLzwm7uHKBMBmculMbOD7rU' },
    head: { position: 2, seal: 'zTP9Zv2b1czBGPwHH6OejQ8V1JTfATpkZVig1219LMA' },
  });
});
