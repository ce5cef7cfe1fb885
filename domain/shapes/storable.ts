import { limits } from '../limits.ts';
import { fault, type Fault } from '../refusal.ts';

export function pathTo(parent: string, key: string | number): string {
  if (typeof key === 'number') return `${parent}[${key}]`;
  return parent === '' ? key : `${parent}.${key}`;
}

/** Why PostgreSQL would refuse this text, if it would. */
export function unstorable(text: string): string | undefined {
  if (text.includes('\0')) return 'contains the character U+0000 (NUL), which cannot be stored. Remove it.';
  return text.isWellFormed() ? undefined : 'contains half of a UTF-16 surrogate pair. Send whole characters.';
}

/** Text that cannot be stored, and nesting that would overflow the stack of whatever walks it next. */
export function storageFaults(document: unknown): Fault[] {
  const faults: Fault[] = [];
  const trail: (string | number)[] = [];
  const report = (code: string, cause: string, depth = trail.length): void => {
    const path = trail.slice(0, depth).reduce<string>(pathTo, '') || 'body';
    if (faults.length < 20) faults.push(fault(path.replaceAll('\0', '\\0').toWellFormed(), code, cause));
  };
  const checkText = (text: string): void => {
    const cause = unstorable(text);
    if (cause !== undefined) report('INVALID_TEXT', cause);
  };
  const visit = (value: unknown): void => {
    if (typeof value === 'string') checkText(value);
    if (typeof value !== 'object' || value === null) return;
    if (trail.length >= limits.nesting) {
      report('TOO_DEEP', `is nested more than ${limits.nesting} levels deep, which is the nesting limit.`, 4);
      return;
    }
    for (const [key, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      trail.push(key);
      if (typeof key === 'string') checkText(key);
      visit(member);
      trail.pop();
    }
  };
  visit(document);
  return faults;
}
