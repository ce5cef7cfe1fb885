import fc from 'fast-check';
import {
  activeVersion,
  effectiveUntil,
  isOpen,
  requireStatus,
  versionStatuses,
} from '../../../domain/configuration/version.ts';
import { check } from '../support/property.ts';
import { refusalOf } from '../support/refusals.ts';

const day = (n) => (n === undefined ? null : new Date(Date.UTC(2030, 0, n)).toISOString());

/** Versions 1, 2, … from the days on which each was published, was to take effect, and was archived. */
const history = (...versions) =>
  versions.map(({ published, from, archived }, index) => ({
    number: index + 1,
    status: archived ? 'Archived' : published ? 'Published' : 'Draft',
    publishedAt: day(published),
    effectiveFrom: day(from),
    archivedAt: day(archived),
  }));

const _ = undefined;

test.each([
  ['a draft is never active', [{ from: 1 }], _, [_]],
  ['no date means at once', [{ published: 1 }, {}], 1, [_, _]],
  ['at once, even by a clock that runs ahead', [{ published: 11 }], 1, [_]],
  ['a newer version takes over', [{ published: 1 }, { published: 5 }], 2, [5, _]],
  ['a date in the past does not rewrite it', [{ published: 1 }, { published: 5, from: 2 }], 2, [5, _]],
  ['a version waits for its date', [{ published: 1 }, { published: 5, from: 11 }], 1, [11, _]],
  ['and takes over at that instant', [{ published: 1 }, { published: 5, from: 10 }], 2, [10, _]],
  ['a first version may wait too', [{ published: 1, from: 11 }], _, [_]],
  [
    'one that was overtaken while waiting never starts',
    [{ published: 1 }, { published: 2, from: 8 }, { published: 3 }],
    3,
    [3, 3, _],
  ],
  ['archiving brings no older version back', [{ published: 1 }, { published: 5, archived: 7 }], _, [5, 7]],
  [
    'archiving an older version changes nothing',
    [{ published: 1, archived: 7 }, { published: 5 }],
    2,
    [5, _],
  ],
  [
    'one archived before its date never takes over',
    [{ published: 1 }, { published: 5, from: 8, archived: 7 }],
    1,
    [_, 7],
  ],
])('on day 10: %s', (_name, days, active, until) => {
  const versions = history(...days);
  expect(activeVersion(versions, day(10))?.number).toBe(active);
  expect(activeVersion(versions.toReversed(), day(10))?.number).toBe(active);
  expect(versions.map((version) => effectiveUntil(version, versions) ?? null)).toEqual(until.map(day));
});

test('the active version is the only one whose effective period holds the day', () => {
  const maybe = (min, max) => fc.option(fc.integer({ min, max }), { nil: undefined, freq: 2 });
  const versions = fc
    .array(fc.record({ from: maybe(1, 20), archived: maybe(6, 10) }), { maxLength: 5 })
    .map((all) => history(...all.map((each, index) => ({ ...each, published: index + 1 }))));
  check(
    fc.property(versions, fc.integer({ min: 10, max: 21 }).map(day), (all, now) => {
      const current = all.filter(
        (each) => (each.effectiveFrom ?? '') <= now && now < (effectiveUntil(each, all) ?? '9'),
      );
      expect(current).toEqual([activeVersion(all, now) ?? []].flat());
    }),
  );
});

test.each([
  ['edited', ['Draft', 'Rejected']],
  ['submitted', ['Draft', 'Rejected']],
  ['signed', ['Pending']],
  ['archived', ['Published']],
  ['deleted', ['Draft', 'Pending', 'Rejected']],
])('a version can be %s only as %j', (action, allowed) => {
  for (const status of versionStatuses) {
    const attempt = () => requireStatus({ number: 1, status, publishedAt: null }, action);
    if (allowed.includes(status)) expect(attempt).not.toThrow();
    else expect(refusalOf(attempt).faults).toMatchObject([{ code: 'WRONG_STATUS' }]);
  }
});

test('editing a published version points to a new draft', () => {
  expect(() => requireStatus(history({ published: 1 })[0], 'edited')).toThrow('Open a new draft instead.');
});

test('a version is open until it is signed or deleted', () => {
  expect(versionStatuses.filter((status) => isOpen({ status }))).toEqual(['Draft', 'Pending']);
});
