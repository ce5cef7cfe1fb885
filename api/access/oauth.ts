import { Router, type Request, type Response } from 'express';
import { allScopes } from '../../domain/access/permissions.ts';
import { checkGrant, issueToken } from '../../services/access/index.ts';
import type { Platform } from '../../services/context.ts';
import { within } from '../http/deadline.ts';
import { readBytes } from '../http/read-request.ts';
import { exchangeToken } from '../../services/sign-on/index.ts';
import { requireOriginOf } from '../http/cors.ts';
import { warningMessages } from '../http/errors.ts';
import { scopeWarnings, withoutIdleScopes } from './fenx-scopes.ts';

/** An identity provider's token grows with the person's groups. */
const MAX_FORM_BYTES = 64 * 1024;
const EXCHANGE = 'external-token-exchange';
const grantTypes = ['client_credentials', EXCHANGE];
const JWKS_PATH = '/.well-known/openid-configuration/jwks';

function credentialsOf(req: Request, form: URLSearchParams): { clientId: string; clientSecret: string } {
  const basic = /^Basic +(\S+)$/i.exec(req.get('Authorization') ?? '')?.[1];
  if (basic === undefined) {
    return { clientId: form.get('client_id') ?? '', clientSecret: form.get('client_secret') ?? '' };
  }
  // RFC 6749 form-encodes both parts, and some libraries escape even the hyphens of an id.
  const [clientId = '', clientSecret = ''] = Buffer.from(basic, 'base64')
    .toString()
    .split(':')
    .map((part) => new URLSearchParams(`part=${part}`).get('part') ?? '');
  return { clientId, clientSecret };
}

function requestProblem(form: URLSearchParams): { error: string; error_description: string } | undefined {
  const grantType = form.get('grant_type');
  if (!grantTypes.includes(grantType ?? '')) {
    return {
      error: grantType === null ? 'invalid_request' : 'unsupported_grant_type',
      error_description: `Send a form-encoded body with grant_type=client_credentials, or grant_type=${EXCHANGE}.`,
    };
  }
  // Ignored, an external_token would leave a caller who means to act as one person with all of the client's access.
  if ((grantType === EXCHANGE) === Boolean(form.get('external_token'))) return undefined;
  return {
    error: 'invalid_request',
    error_description: `Send an external_token with grant_type=${EXCHANGE}, and with no other.`,
  };
}

async function answerTokenRequest(
  platform: Platform,
  issuer: string,
  req: Request,
  res: Response,
): Promise<unknown> {
  const form = new URLSearchParams((await readBytes(req, res, MAX_FORM_BYTES)).toString());
  const problem = requestProblem(form);
  if (problem) return res.status(400).json(problem);
  const asked = form.get('scope')?.split(' ').filter(Boolean) ?? [];
  const scopes = asked.length > 0 ? withoutIdleScopes(asked) : undefined;
  const externalToken = form.get('external_token');
  const { requestMs, largeRequestMs } = platform.timeouts;
  const outcome = await within(externalToken ? largeRequestMs : requestMs, async () => {
    const grant = await checkGrant(platform, { ...credentialsOf(req, form), scopes, issuer });
    if ('error' in grant) return grant;
    requireOriginOf(grant.client, req, res, issuer);
    return externalToken ? exchangeToken(platform, grant, externalToken) : issueToken(platform, grant);
  });
  if ('error' in outcome) {
    if (outcome.error === 'invalid_client') res.status(401).set('WWW-Authenticate', 'OAuth');
    else if (outcome.error === 'temporarily_unavailable') res.status(503).set('Retry-After', '2');
    else res.status(400);
    return res.json({ error: outcome.error, error_description: outcome.description });
  }
  const warnings = scopeWarnings('scope', asked);
  return res.json({
    access_token: outcome.token,
    token_type: 'Bearer',
    expires_in: outcome.expiresIn,
    scope: outcome.scopes.join(' '),
    ...(warnings.length > 0 && { messages: warningMessages(warnings) }),
  });
}

/** The grants of RFC 6749, whose answers have no envelope. */
export function oauthRouter(platform: Platform, issuer: string): Router {
  return Router()
    .post('/connect/token', (req, res) => answerTokenRequest(platform, issuer, req, res))
    .get('/.well-known/openid-configuration', (_req, res) =>
      res.json({
        issuer,
        token_endpoint: `${issuer}/connect/token`,
        jwks_uri: issuer + JWKS_PATH,
        grant_types_supported: grantTypes,
        token_endpoint_auth_methods_supported: ['client_secret_post', 'client_secret_basic'],
        scopes_supported: allScopes,
      }),
    )
    .get(JWKS_PATH, (_req, res) =>
      res.json({ keys: platform.keys.ring().honoured.map(({ signingKey }) => signingKey.jwk) }),
    );
}
