import { Router, type Request } from 'express';
import { allScopes } from '../../domain/access/permissions.ts';
import { issueToken } from '../../services/access/index.ts';
import type { Platform } from '../../services/context.ts';
import { within } from '../http/deadline.ts';
import { readBytes } from '../http/read-request.ts';

const MAX_FORM_BYTES = 16 * 1024;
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

/** The client-credentials grant of RFC 6749, whose answers have no envelope. */
export function oauthRouter(platform: Platform, issuer: string): Router {
  return Router()
    .post('/connect/token', async (req, res) => {
      const form = new URLSearchParams((await readBytes(req, res, MAX_FORM_BYTES)).toString());
      if (form.get('grant_type') !== 'client_credentials') {
        return res.status(400).json({
          error: form.has('grant_type') ? 'unsupported_grant_type' : 'invalid_request',
          error_description: 'Send a form-encoded body with grant_type=client_credentials.',
        });
      }
      const scopes = form.get('scope')?.split(' ').filter(Boolean) ?? [];
      const outcome = await within(platform.timeouts.requestMs, () =>
        issueToken(platform, { ...credentialsOf(req, form), scopes, issuer }),
      );
      if ('error' in outcome) {
        if (outcome.error === 'invalid_client') res.status(401).set('WWW-Authenticate', 'OAuth');
        else res.status(400);
        return res.json({ error: outcome.error, error_description: outcome.description });
      }
      return res.json({
        access_token: outcome.token,
        token_type: 'Bearer',
        expires_in: outcome.expiresIn,
        scope: outcome.scopes.join(' '),
      });
    })
    .get('/.well-known/openid-configuration', (_req, res) =>
      res.json({
        issuer,
        token_endpoint: `${issuer}/connect/token`,
        jwks_uri: issuer + JWKS_PATH,
        grant_types_supported: ['client_credentials'],
        token_endpoint_auth_methods_supported: ['client_secret_post', 'client_secret_basic'],
        scopes_supported: allScopes,
      }),
    )
    .get(JWKS_PATH, (_req, res) =>
      res.json({ keys: platform.keys.ring().honoured.map(({ signingKey }) => signingKey.jwk) }),
    );
}
