import { errorTextIn, quotable, secretsInUrl } from '../../../domain/provider-text.ts';
import { pauseAfterFailure } from '../../../domain/screening/back-off.ts';
import { newsInCase } from '../../../domain/screening/world-check-news.ts';

describe('backing off', () => {
  function pausesOf(failure: Parameters<typeof pauseAfterFailure>[0]) {
    const pauses: number[] = [];
    for (let ms; (ms = pauseAfterFailure(failure, pauses.length + 1)) !== undefined;) pauses.push(ms);
    return pauses;
  }

  test('an outage is waited out for a day, with pauses that double up to five minutes', () => {
    const pauses = pausesOf({ errorCode: 'UNREACHABLE', retryAfterMs: 0 });
    expect(pauses.slice(0, 11).map((ms) => ms / 1000)).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 256, 300, 300]);
    expect(pauses.reduce((sum, ms) => sum + ms) / 3_600_000).toBeCloseTo(24.05, 1);
  });

  test('Retry-After is kept to, a refusal is final, and a fault of our own is tried three times', () => {
    expect(pauseAfterFailure({ errorCode: 'HTTP_429', retryAfterMs: 90_000 }, 1)).toBe(90_000);
    expect(pausesOf({ errorCode: 'HTTP_403' })).toEqual([]);
    expect(pausesOf({ errorCode: 'UNEXPECTED', retryAfterMs: 0 })).toHaveLength(2);
  });
});

describe("a provider's error text", () => {
  test.each([
    ['[{"error":"A","cause":"One."},{"error":"B","cause":"Two."}]', 'A: One.; B: Two.'],
    ['{"errors":[{"status":400,"title":"Bad","detail":"No such filter"}]}', 'Bad: No such filter'],
    ['{"ErrorDetails":{"Message":"Licence expired"},"request":{"name":"Ada"}}', 'Licence expired'],
    ['<html><head><title>502 Bad Gateway</title></head><body>Stack trace</body></html>', '502 Bad Gateway'],
    ['Out of credit', 'Out of credit'],
    ['{"cut":"off', ''],
    ['{"echo":"Ada"}', ''],
    ['', ''],
  ])('%s', (body, text) => expect(errorTextIn(body)).toBe(text));

  test('is one short line, with no secret even where it is cut', () => {
    const secrets = ['c2VjcmV0+/==', ...secretsInUrl('https://user:hunter22@adapter.example/?code=abcd1234')];
    const text = 'Key c2VjcmV0+/== or\n\0 c2VjcmV0%2B%2F%3D%3D, hunter22, abcd1234';
    expect(quotable(text, secrets)).toBe('Key [secret] or [secret], [secret], [secret]');
    expect(quotable(`${'x'.repeat(495)}c2VjcmV0+/==`, secrets)).toBe(`${'x'.repeat(495)}[secr…`);
  });
});

describe("the counts of a World-Check update catch what the hits' stamps would drop", () => {
  const at = (time: string) => `2026-03-01T${time}.000Z`;
  const window = { from: at('02:00:00'), to: '2026-03-02T02:00:00.000Z' };
  const update = { caseId: 'case', updatedAt: at('20:00:10') };
  const old = '2025-01-01T00:00:00.000Z';

  test.each([
    ['touched later', { creationDate: at('20:00:10'), modificationDate: at('21:30:00') }],
    ['straddling a minute', { creationDate: at('20:00:59'), modificationDate: at('20:01:00') }],
  ])('a new hit that is %s', (_name, hit) => {
    expect(newsInCase([hit], update, window, true)).toEqual([undefined]);
    expect(newsInCase([hit], { ...update, newResults: 1 }, window, true)).toEqual(['touched']);
  });

  test('a flagged hit that is touched later', () => {
    const hit = { creationDate: old, modificationDate: at('21:30:00'), reviewRequired: true };
    expect(newsInCase([hit], { ...update, updatedResults: 1 }, window, true)).toEqual(['updated']);
  });

  test('a new hit whose stamps are before the window', () => {
    const hit = { creationDate: old, modificationDate: old };
    expect(newsInCase([hit], update, window)).toEqual([undefined]);
    expect(newsInCase([hit], { ...update, newResults: 1 }, window)).toEqual(['touched']);
  });
});
