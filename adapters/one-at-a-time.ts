/** A queue: each piece of work starts when the one before it has ended, however that ended. */
export function oneAtATime(): <T>(work: () => Promise<T>) => Promise<T> {
  // It never holds a result, which may be a whole file.
  let last: Promise<unknown> = Promise.resolve();
  const forget = (): void => undefined;
  return (work) => {
    const result = last.then(work);
    last = result.then(forget, forget);
    return result;
  };
}
