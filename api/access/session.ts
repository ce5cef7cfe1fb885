import { invalid } from '../../domain/refusal.ts';
import { described, Flag, Id, Name, named, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import {
  changeOwnPassword,
  csrfTokenOf,
  getAccount,
  ownProfile,
  ownTenant,
  signIn,
  signOut,
  type Session,
} from '../../services/access/index.ts';
import type { LiveContext } from '../../services/context.ts';
import { beginSignOn, finishSignOn, signOnOf } from '../../services/sign-on/index.ts';
import type { Presentable } from '../http/present.ts';
import { openRoute, personalRoute } from '../http/route.ts';
import { presentProfile, presentUser, ProfileShown, UserShown } from './shapes.ts';

const PATH = '/api/v1/session';

const SessionShown = named(
  'Session',
  Shape({
    tenantId: Id,
    tenantName: Name,
    user: UserShown,
    profile: ProfileShown,
    csrfToken: described(Text(), 'Send it as X-CSRF-TOKEN with every request but GET.'),
    hasSignOn: described(Flag, 'The tenant has single sign-on.'),
    passwordsOff: Flag,
  }),
);

async function present(
  ctx: LiveContext,
  session: Session,
): Promise<Presentable<Static<typeof SessionShown>>> {
  const signOn = await signOnOf(ctx);
  return {
    hasSignOn: signOn !== undefined,
    passwordsOff: signOn?.passwordsOff ?? false,
    tenantId: ctx.caller.tenantId,
    tenantName: (await ownTenant(ctx)).name,
    user: presentUser(await getAccount(ctx, session.userId)),
    profile: presentProfile(await ownProfile(ctx), 'anteroom'),
    csrfToken: csrfTokenOf(ctx, session),
  };
}

/** A form on another site cannot send this type, and could otherwise sign a visitor in as someone else. */
function requireJson(sentAsJson: boolean): void {
  if (!sentAsJson) throw invalid('Content-Type', 'INVALID_VALUE', 'must be application/json.');
}

export const sessionRoutes = [
  openRoute({
    method: 'post',
    path: PATH,
    summary: 'Sign in',
    body: Shape({ tenant: described(Name, "The tenant's name or id."), email: Name, password: Text() }),
    status: 200,
    response: SessionShown,
    async handle(platform, { body, sentAsJson, setSessionCookie }) {
      requireJson(sentAsJson);
      const { caller, ...session } = await signIn(platform, body);
      setSessionCookie(session.token);
      return present({ ...platform, caller }, session);
    },
  }),
  openRoute({
    method: 'post',
    path: `${PATH}/sign-on`,
    summary: 'Begin a single sign-on',
    body: Shape({ tenant: described(Name, "The tenant's name or id.") }),
    patient: true,
    status: 200,
    response: Shape({
      url: described(Text(), 'Where to send the browser.'),
      attempt: described(Text(), 'Keep it in the browser until the identity provider redirects back.'),
    }),
    handle: (platform, { body, baseUrl }) => beginSignOn(platform, body.tenant, baseUrl),
  }),
  openRoute({
    method: 'post',
    path: `${PATH}/sign-on/finish`,
    summary: 'Finish a single sign-on',
    body: Shape({
      attempt: Text(),
      query: described(Text(), 'Of the address that the browser came back to.'),
    }),
    patient: true,
    status: 200,
    response: SessionShown,
    async handle(platform, { body, sentAsJson, setSessionCookie }) {
      requireJson(sentAsJson);
      const { caller, ...session } = await finishSignOn(platform, body);
      setSessionCookie(session.token);
      return present({ ...platform, caller }, session);
    },
  }),
  personalRoute({
    method: 'get',
    path: PATH,
    summary: 'Get the session',
    status: 200,
    response: SessionShown,
    handle: (ctx) => present(ctx, ctx.session),
  }),
  personalRoute({
    method: 'delete',
    path: PATH,
    summary: 'Sign out',
    status: 202,
    async handle(ctx, { setSessionCookie }) {
      await signOut(ctx, ctx.session);
      setSessionCookie(null);
    },
  }),
  personalRoute({
    method: 'put',
    path: `${PATH}/password`,
    summary: 'Change your own password',
    body: Shape({ currentPassword: Text(), newPassword: Text() }),
    status: 202,
    handle: (ctx, { body }) => changeOwnPassword(ctx, ctx.session, body),
  }),
];
