import fc from 'fast-check';
import { fateOf, identityRanking, outcomeOfTask } from '../../domain/calls/call.ts';
import { nextStepOf } from '../../domain/calls/progress.ts';
import { withOutsideValues } from '../../domain/journeys/outside-values.ts';
import { awkwardKeys, check, someOf } from './support/property.ts';

test('an identity check passes only if everyone has passed, and one failure decides it', () => {
  check(
    fc.property(fc.array(fc.constantFrom(...identityRanking), { maxLength: 6 }), (outcomes) => {
      const { outcome, setback } = outcomeOfTask(
        'identityCheck',
        outcomes.map((each) => ({ outcome: each })) as any,
      );
      expect(outcome === 'passed').toBe(outcomes.every((each) => each === 'passed'));
      expect(outcome === 'failed').toBe(outcomes.includes('failed'));
      expect(setback).toBe(outcome !== 'passed');
    }),
  );
});

test.each(['Sending', 'Waiting', 'TimedOut', 'Failed', 'Abandoned'])(
  'a call that is %s never gets a new key',
  (status) => {
    for (const isRefused of [true, false])
      expect(fateOf({ kind: 'call', status, isRefused } as any)).not.toBe('replace');
  },
);

test('an open call always has a next step, which is never later than its time limit', () => {
  const time = fc.integer({ min: 0, max: 100 });
  check(
    fc.property(fc.constantFrom('Sending', 'Waiting'), time, time, time, (status, due, limit, now) => {
      const call: any = {
        status,
        dueAt: new Date(due).toISOString(),
        answerBy: new Date(limit).toISOString(),
      };
      const { step, inMs } = nextStepOf(call, false, now)!;
      expect(now + inMs).toBeLessThanOrEqual(Math.max(now, limit));
      expect(step).toBe(status === 'Sending' && Math.max(due, now) < limit ? 'sendCall' : 'timeOutCall');
    }),
  );
});

test('after a wait, the record decides each key that has changed there or was written, and the draft the others', () => {
  const keys = ['a', 'b', ...awkwardKeys];
  const values = someOf(keys, fc.constantFrom('x', 'y'));
  const at = (record: object, key: string) => Object.getOwnPropertyDescriptor(record, key)?.value;
  check(
    fc.property(values, values, values, fc.subarray(keys), (base, draft, verified, written) => {
      const seen = withOutsideValues({ base, draft, verified }, [{ result: { written } } as any]);
      for (const key of keys) {
        const isOutside = written.includes(key) || at(base, key) !== at(verified, key);
        expect(at(seen, key)).toBe(at(isOutside ? verified : draft, key));
      }
    }),
  );
});
