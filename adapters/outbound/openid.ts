import * as oidc from 'openid-client';
import type { Claims, Provider } from '../../domain/access/sign-on.ts';
import { OutboundError, type Outbound } from './client.ts';
import * as jose from 'jose';

const TIMEOUT_SECONDS = 10;
const ANSWER_BYTES = 1024 * 1024;

/** What ties the provider's answer to the browser that asked. */
export interface Challenge {
  state: string;
  nonce: string;
  verifier: string;
}

export interface OpenIdProvider {
  /** As the provider spells it. */
  issuer: string;
  begin: (redirectUri: string) => Promise<{ url: string; challenge: Challenge }>;
  /** Takes the address that the browser came back to. */
  finish: (answer: URL, challenge: Challenge) => Promise<Claims>;
  /** The claims of a JWT that the provider signed for one of these audiences, or why it is not such a token. */
  verify: (token: string, audiences: string[]) => Promise<(Claims & { exp: number }) | string>;
}

type Fetch = (
  url: string,
  options: Pick<oidc.CustomFetchOptions, 'method' | 'headers'> & { body?: unknown },
) => Promise<Response>;

function fetchThrough(outbound: Outbound): Fetch {
  return async (url, { method, headers, body }) => {
    const answer = await outbound.send({
      method: method === 'POST' ? 'POST' : 'GET',
      url,
      headers,
      body: body instanceof URLSearchParams ? body.toString() : undefined,
      timeoutMs: TIMEOUT_SECONDS * 1000,
      maxBytes: ANSWER_BYTES,
    });
    return new Response(answer.body.length > 0 ? answer.body.toString() : null, {
      status: answer.status,
      headers: { 'content-type': answer.headers['content-type'] ?? '' },
    });
  };
}

function explain(error: unknown): never {
  for (let each = error; each instanceof Error; each = each.cause)
    if (each instanceof OutboundError) throw each;
  if (error instanceof oidc.AuthorizationResponseError || error instanceof oidc.ResponseBodyError) {
    // Only a code: the rest may come from the address bar.
    const code = /^[a-z_]{1,50}$/.test(error.error) ? error.error : 'an error';
    throw new OutboundError('PROVIDER_REFUSED', `The identity provider answered with ${code}.`);
  }
  const { message } = (error instanceof Error && error.cause instanceof Error ? error.cause : error) as Error;
  throw new OutboundError('INVALID_ANSWER', `The identity provider's answer was not accepted (${message}).`);
}

/** In the header, which is the standard's default, unless the provider offers the body and not the header. */
function authenticationBy(secret: string): oidc.ClientAuth {
  return (server, ...rest) => {
    const methods = server.token_endpoint_auth_methods_supported ?? [];
    const inBody = methods.includes('client_secret_post') && !methods.includes('client_secret_basic');
    (inBody ? oidc.ClientSecretPost : oidc.ClientSecretBasic)(secret)(server, ...rest);
  };
}

/** Undefined if the fault is not the token's. */
function whyRefused(error: unknown): string | undefined {
  const { errors } = jose;
  if (error instanceof errors.JWTExpired) return 'has expired';
  if (error instanceof errors.JWTClaimValidationFailed) return `has a wrong or missing claim: ${error.claim}`;
  if (error instanceof errors.JWSInvalid || error instanceof errors.JWTInvalid) return 'is not a signed JWT';
  const unsigned = [
    errors.JWSSignatureVerificationFailed,
    errors.JWKSNoMatchingKey,
    errors.JOSENotSupported,
    errors.JOSEAlgNotAllowed,
  ];
  return unsigned.some((kind) => error instanceof kind)
    ? 'was not signed by the identity provider'
    : undefined;
}

function verifierOf(
  outbound: Outbound,
  { issuer, jwks_uri: keysUrl }: oidc.ServerMetadata,
): OpenIdProvider['verify'] {
  let keys: jose.JWTVerifyGetKey | undefined;
  return async (token, audience) => {
    try {
      keys ??= jose.createRemoteJWKSet(new URL(keysUrl ?? ''), {
        [jose.customFetch]: (url, { method, headers }) =>
          fetchThrough(outbound)(url, { method, headers: Object.fromEntries(headers) }),
      });
      const checks = { issuer, audience, requiredClaims: ['sub', 'exp'], clockTolerance: 5 };
      return (await jose.jwtVerify<Claims & { exp: number }>(token, keys, checks)).payload;
    } catch (error) {
      return whyRefused(error) ?? explain(error);
    }
  };
}

/** Every failure, here and later, is an `OutboundError`. */
export async function discover(
  outbound: Outbound,
  provider: Provider,
  secret: string,
): Promise<OpenIdProvider> {
  const { clientId, scopes, groupsClaim } = provider;
  const asked = new URL(provider.issuer);
  // oxlint-disable-next-line typescript/no-deprecated -- The outbound client decides who may lack HTTPS.
  const plain = asked.protocol === 'http:' ? [oidc.allowInsecureRequests] : [];
  const config = await oidc
    .discovery(asked, clientId, undefined, authenticationBy(secret), {
      [oidc.customFetch]: fetchThrough(outbound),
      timeout: TIMEOUT_SECONDS,
      execute: [oidc.enableNonRepudiationChecks, ...plain],
    })
    .catch(explain);
  const { issuer, userinfo_endpoint: userInfo } = config.serverMetadata();
  // The library lets some providers' addresses for all of their customers pass.
  if (URL.parse(issuer)?.href !== asked.href)
    throw new OutboundError(
      'INVALID_ANSWER',
      'The identity provider names another issuer than this address.',
    );

  async function begin(redirectUri: string): ReturnType<OpenIdProvider['begin']> {
    const [state, nonce, verifier] = [oidc.randomState(), oidc.randomNonce(), oidc.randomPKCECodeVerifier()];
    const { href } = oidc.buildAuthorizationUrl(config, {
      redirect_uri: redirectUri,
      scope: [...new Set(['openid', ...scopes])].join(' '),
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      state,
      nonce,
    });
    return { url: href, challenge: { state, nonce, verifier } };
  }

  async function finish(answer: URL, { state, nonce, verifier }: Challenge): Promise<Claims> {
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await oidc.authorizationCodeGrant(config, answer, checks);
    const claims = tokens.claims();
    if (!claims) throw new Error('no ID token');
    if (!userInfo || ('email' in claims && groupsClaim in claims)) return claims;
    const more = await oidc.fetchUserInfo(config, tokens.access_token, claims.sub);
    // An address and its verification must come from the same place.
    const { email, email_verified } = 'email' in more ? more : claims;
    return { ...more, ...claims, email, email_verified };
  }

  return {
    issuer,
    begin: (redirectUri) => begin(redirectUri).catch(explain),
    finish: (answer, challenge) => finish(answer, challenge).catch(explain),
    verify: verifierOf(outbound, config.serverMetadata()),
  };
}
