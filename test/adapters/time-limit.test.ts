import { withCpuLimit } from '../../adapters/time-limit.ts';

const spin = () => {
  for (;;);
};

test('work that uses up its processor time is stopped', () => {
  expect(withCpuLimit(20, spin)).toBeUndefined();
});

test('work that was only kept waiting is reset and started again', () => {
  // The process is given no processor time at all, as far as it can tell.
  const usage = jest.spyOn(process, 'cpuUsage').mockReturnValue({ user: 0, system: 0 });
  let isReset = false;
  const result = withCpuLimit(
    20,
    () => (isReset ? 'done' : spin()),
    () => (isReset = true),
  );
  usage.mockRestore();
  expect(result).toBe('done');
});
