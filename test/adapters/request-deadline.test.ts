import { within } from '../../api/http/deadline.ts';
import { timeoutsFor } from '../../services/timeouts.ts';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test('a request whose server hangs is refused after eight seconds, and not before', async () => {
  const refused = jest.fn();
  within(timeoutsFor().requestMs, () => new Promise(() => {})).catch(refused);
  await jest.advanceTimersByTimeAsync(7_999);
  expect(refused).not.toHaveBeenCalled();
  await jest.advanceTimersByTimeAsync(1);
  expect(refused.mock.calls[0][0].data).toMatchObject({ kind: 'unavailable' });
});
