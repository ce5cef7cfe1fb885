import express, { Router } from 'express';
import swaggerFolder from 'swagger-ui-dist/absolute-path.js';
import { adapterContract } from '../screening/adapter-contract.ts';
import { openApiDocument } from './openapi.ts';
import type { Route } from './route.ts';
import type { Dialect } from '../../domain/access/client.ts';

const page = `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <meta name="viewport" content="width=device-width" />
  <title>Anteroom API</title>
  <link rel="icon" href="data:," />
  <link rel="stylesheet" href="/docs/swagger-ui.css" />
  <div id="docs"></div>
  <script src="/docs/swagger-ui-bundle.js"></script>
  <script src="/docs/start.js"></script>
</html>`;

// Without `validatorUrl: null`, the page would send the document's address to a public validator.
const settings = {
  url: '/openapi.json',
  dom_id: '#docs',
  docExpansion: 'none',
  validatorUrl: null,
  deepLinking: true,
};

export function docsRouter(routes: readonly Route[], version: string): Router {
  const documents: Partial<Record<Dialect, string>> = {};
  const describe = (dialect: Dialect): string =>
    (documents[dialect] ??= JSON.stringify(openApiDocument(routes, version, dialect)));
  return Router()
    .get('/openapi.json', (_req, res) => res.type('json').send(describe('anteroom')))
    .get('/openapi-fenx.json', (_req, res) => res.type('json').send(describe('fenx')))
    .get('/docs/screening-adapter.openapi.json', (_req, res) => res.json(adapterContract(version)))
    .get('/docs', (_req, res) => res.type('html').send(page))
    .get('/docs/start.js', (_req, res) =>
      res.type('js').send(`SwaggerUIBundle(${JSON.stringify(settings)});`),
    )
    .use('/docs', express.static(swaggerFolder(), { index: false }));
}
