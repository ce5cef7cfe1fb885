export class DeadlinePassed extends Error {
  override name = 'DeadlinePassed';
}

/** Stops waiting at the deadline, in epoch milliseconds. The work itself goes on. */
export async function withDeadline<T>(deadline: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(
      () => {
        reject(new DeadlinePassed('There was no answer in time.'));
      },
      Math.max(0, deadline - Date.now()),
    );
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
