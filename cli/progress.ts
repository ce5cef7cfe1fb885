const WIDTH = 30;
const QUIET_MS = 10_000;

/** A bar on standard error. A log gets a plain line every ten seconds instead. */
export function progressLine(total: number, unit: string): { show: (done: number) => void; end: () => void } {
  const { stderr } = process;
  let printed = Date.now();
  return {
    show(done) {
      const text = `${done.toLocaleString('en')} of ${total.toLocaleString('en')} ${unit}`;
      if (stderr.isTTY) stderr.write(`\r[${'#'.repeat((WIDTH * done) / total).padEnd(WIDTH, '.')}] ${text}`);
      else if (Date.now() - printed >= QUIET_MS) {
        stderr.write(`${text}\n`);
        printed = Date.now();
      }
    },
    end() {
      if (stderr.isTTY) stderr.write('\n');
    },
  };
}
