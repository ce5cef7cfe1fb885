import { createContext, Script } from 'node:vm';
import { LRUCache } from 'lru-cache';
import { RE2JS } from 're2js';
import type { PatternTest } from '../domain/policy/check-rules.ts';

/** How long all the patterns of one request may take together. */
const BUDGET_MS = 250;

/** Up to this product of pattern size and text length, a linear-time match is over in a few milliseconds. */
const SMALL_WORK = 100_000;

interface Compiled {
  test: (text: string) => boolean;
  /** The cost for each character, where it is bounded. */
  size: number;
}

function backtracking(pattern: string, caseSensitive: boolean): RegExp {
  const flags = caseSensitive ? '' : 'i';
  try {
    return new RegExp(pattern, `${flags}u`);
  } catch {
    // Unicode mode refuses needless escapes such as `\-`, which people write all the time.
    return new RegExp(pattern, flags);
  }
}

/** Nothing limits the time of the result's `test`: call it inside `within`. */
export function compilePattern(pattern: string, caseSensitive: boolean): Compiled {
  try {
    const linear = RE2JS.compile(RE2JS.translateRegExp(pattern), caseSensitive ? 0 : RE2JS.CASE_INSENSITIVE);
    return { test: (text) => linear.matcher(text).find(), size: linear.programSize() };
  } catch {
    // Look-around and back-references, which no linear-time engine has.
    const native = backtracking(pattern, caseSensitive);
    return { test: (text) => native.test(text), size: Infinity };
  }
}

const compiled = new LRUCache<string, Compiled>({ max: 2_000 });
const sandbox = createContext({});
const call = new Script('work()');

/** V8 can interrupt a script that it runs with a timeout, even in the middle of a match. */
export function within<T>(milliseconds: number, work: () => T): T | undefined {
  sandbox.work = work;
  try {
    return call.runInContext(sandbox, { timeout: Math.ceil(milliseconds) }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}

/** Tests users' patterns for one request. Once its time is used up, every further answer is "unknown". */
export function guardedPatterns(): PatternTest {
  let left = BUDGET_MS;
  return (pattern, caseSensitive, text) => {
    if (left <= 0) return undefined;
    const key = `${caseSensitive ? 'c' : 'i'}${pattern}`;
    const { test, size } = compiled.get(key) ?? compilePattern(pattern, caseSensitive);
    compiled.set(key, { test, size });
    const started = performance.now();
    const result = size * (text.length + 1) <= SMALL_WORK ? test(text) : within(left, () => test(text));
    left -= performance.now() - started;
    // An interrupted engine may have been halfway through changing its own state.
    if (result === undefined) compiled.delete(key);
    return result;
  };
}
