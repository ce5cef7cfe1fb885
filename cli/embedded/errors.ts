export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, syscall, path } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' && syscall === 'stat') return `There is no file or folder ${String(path)}.`;
  // `fetch` says only "fetch failed", and keeps the reason in the cause.
  return error instanceof TypeError && error.cause instanceof Error ? error.cause.message : error.message;
}
