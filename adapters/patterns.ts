import { LRUCache } from 'lru-cache';
import { RE2JS } from 're2js';
import type { PatternTest } from '../domain/policy/check-rules.ts';
import { stopwatch, withCpuLimit } from './time-limit.ts';

/** How much processor time all the patterns of one request may take together. */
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

/** Nothing limits the time of the result's `test`: call it inside `withCpuLimit`. */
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

/** Tests users' patterns for one request. Once its time is used up, every further answer is "unknown". */
export function guardedPatterns(): PatternTest {
  let left = BUDGET_MS;
  return (pattern, caseSensitive, text) => {
    if (left <= 0) return undefined;
    const key = `${caseSensitive ? 'c' : 'i'}${pattern}`;
    let engine = compiled.get(key) ?? compilePattern(pattern, caseSensitive);
    const test = (): boolean => engine.test(text);
    const recompile = (): void => void (engine = compilePattern(pattern, caseSensitive));
    const used = stopwatch();
    const result =
      engine.size * (text.length + 1) <= SMALL_WORK ? test() : withCpuLimit(left, test, recompile);
    left = result === undefined ? 0 : left - used();
    // An interrupted engine may have been halfway through changing its own state.
    compiled.set(key, result === undefined ? undefined : engine);
    return result;
  };
}
