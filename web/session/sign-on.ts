import { api } from '../api/client.ts';
import type { Session } from './session.ts';

const KEY = 'anteroom:sign-on';

/** Tells the console's other windows that one of them has signed in. */
export const SIGNED_IN_CHANNEL = 'anteroom:signed-in';

/** Kept in this tab alone, so an answer that was meant for another browser signs nobody in here. */
interface PendingSignOn {
  attempt: string;
  /** Where to go afterwards. Without it, the window closes. */
  returnTo?: string;
}

/** Leaves for the identity provider. It is a navigation, since the page's policy lets no form go to another site. */
export async function beginSignOn(tenant: string, returnTo?: string): Promise<void> {
  const { url, attempt } = await api.post('/api/v1/session/sign-on', { data: { tenant } });
  sessionStorage.setItem(KEY, JSON.stringify({ attempt, returnTo } satisfies PendingSignOn));
  location.assign(url);
}

/** The page passes the provider's answer on itself, so the session's cookie never has to cross sites. */
export async function finishSignOn(query: string): Promise<{ session: Session; returnTo?: string }> {
  const begun = JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as PendingSignOn | null;
  sessionStorage.removeItem(KEY);
  if (!begun) throw new Error('This sign-in was not started in this window. Try again.');
  const session = await api.post('/api/v1/session/sign-on/finish', {
    data: { attempt: begun.attempt, query },
  });
  new BroadcastChannel(SIGNED_IN_CHANNEL).postMessage(null);
  return { session, returnTo: begun.returnTo };
}
