import express, { type Express, type Router } from 'express';
import helmet from 'helmet';
import { notFound } from '../domain/refusal.ts';
import type { Platform } from '../services/context.ts';
import { oauthRouter } from './access/oauth.ts';
import { admission } from './http/admission.ts';
import { consoleRouter } from './http/console.ts';
import { dispatch } from './http/dispatch.ts';
import { docsRouter } from './http/docs.ts';
import { answerErrors } from './http/errors.ts';
import { observeRequests } from './http/observe.ts';
import { serve } from './http/serve.ts';
import { routes } from './routes.ts';
import { allowOrigins } from './http/cors.ts';

export interface AppSettings {
  /** Where callers reach the service. */
  baseUrl: string;
  version: string;
  /** How many requests of one tenant run at once. */
  concurrency: number;
  /** Serves paths that the API does not have. */
  beside?: Router;
}

export function createApp(
  platform: Platform,
  { baseUrl, version, concurrency, beside }: AppSettings,
): Express {
  const app = express().set('etag', false);
  app.use(observeRequests(platform.log));
  // Upgrading to HTTPS is for the proxy that ends TLS: on plain loopback it would break the docs page.
  app.use(helmet({ contentSecurityPolicy: { directives: { upgradeInsecureRequests: null } } }));
  app.use(allowOrigins(platform, baseUrl));
  // A request that falls through a router loses a turn of the event loop, so the API's own do not enter this one.
  const docs = docsRouter(routes, version);
  app.use((req, res, next) => {
    if (/^\/(docs|openapi)/i.test(req.url)) void docs(req, res, next);
    else next();
  });

  const turns = admission(concurrency, platform.timeouts.requestMs);
  app.use(dispatch(routes, (variants) => serve(platform, variants, baseUrl, turns)));
  if (beside) app.use(beside);
  app.use(oauthRouter(platform, baseUrl), consoleRouter());
  app.use((req) => {
    throw notFound(`The route ${req.method} ${req.path.slice(0, 200)}`);
  });
  return app.use(answerErrors(platform.log));
}
