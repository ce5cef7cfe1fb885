import { startHeartbeats } from '../../activities/heartbeat.ts';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test('a step that reports progress is kept alive between its reports, with the last of them', () => {
  const send = jest.fn();
  const { progress, stalled, stop } = startHeartbeats(send, 60_000);
  for (let rows = 1; rows <= 5; rows++) {
    progress({ rows });
    jest.advanceTimersByTime(50_000);
  }
  stop();
  expect([stalled.aborted, send.mock.calls.length, send.mock.lastCall]).toEqual([false, 125, [{ rows: 5 }]]);
});

test('a step that reports none is stopped, and Temporal hears no more of it', () => {
  const send = jest.fn();
  const { progress, stalled, stop } = startHeartbeats(send, 60_000);
  jest.advanceTimersByTime(600_000);
  progress({ rows: 1 });
  stop();
  expect([stalled.aborted, send.mock.calls.length]).toEqual([true, 30]);
});

test('a step that reports every row sends a heartbeat every half second, and none before the first', () => {
  const send = jest.fn();
  const { progress, stop } = startHeartbeats(send, 60_000);
  for (let rows = 0; rows < 1_200; rows++) {
    progress({ rows });
    jest.advanceTimersByTime(1);
  }
  stop();
  expect(send.mock.calls).toEqual([[{ rows: 500 }], [{ rows: 1_000 }]]);
});
