import { jsonOf, sendWithRetries } from './retry.ts';

/** Of its lifetime. The rest leaves time for a slow request. */
const USED_SHARE = 0.9;

interface Token {
  value: string;
  renewAt: number;
}

export interface TokenKeeper {
  current: () => Promise<string>;
  /** For a token that was refused. If another request has renewed it already, this does nothing. */
  forget: (value: string) => void;
}

/** Requests that need a new token at the same moment share one request for it. */
export function keepToken(url: string, form: Record<string, string>, retries?: number): TokenKeeper {
  let held: Token | undefined;
  let pending: Promise<Token> | undefined;

  async function renew(): Promise<Token> {
    const askedAt = Date.now();
    const body = new URLSearchParams({ grant_type: 'client_credentials', ...form }).toString();
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const answer = await sendWithRetries(url, { method: 'POST', headers, body }, { retries });
    const granted = jsonOf(answer) as { access_token: string; expires_in: number };
    held = { value: granted.access_token, renewAt: askedAt + granted.expires_in * 1000 * USED_SHARE };
    return held;
  }

  return {
    async current() {
      if (held && Date.now() < held.renewAt) return held.value;
      pending ??= renew().finally(() => (pending = undefined));
      return (await pending).value;
    },
    forget(value) {
      if (held?.value === value) held = undefined;
    },
  };
}
