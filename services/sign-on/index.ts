import type { Area } from '../plug-ins.ts';
import { unlinkIdentities } from './admit.ts';

export { allowPasswords, removeSignOn, saveSignOn, showSignOn, signOnOf } from './configure.ts';
export { exchangeToken } from './exchange.ts';
export { beginSignOn, finishSignOn } from './flow.ts';

/** Single sign-on through OpenID Connect. */
export const signOnArea: Area = { name: 'sign-on', hooks: { onUserDeleted: unlinkIdentities } };
