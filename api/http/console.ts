import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Router } from 'express';

const root = fileURLToPath(new URL('../../web/', import.meta.url));

/** The build leaves this word wherever the page needs the nonce. */
const NONCE = 'CSP_NONCE';

function policyWith(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    // Rich text aligns its paragraphs by attribute. Nothing that a style could fetch is allowed.
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** The console's files, and its page for every address that a browser opens and no route has. */
export function consoleRouter(): Router {
  return Router()
    .get('/assets/:name', (req, res, next) => {
      const { name } = req.params;
      const zipped = /\.(js|css)$/.test(name) && req.acceptsEncodings('gzip') !== false;
      const headers = {
        // A file's name holds the hash of its content.
        'Cache-Control': 'public, max-age=31536000, immutable',
        Vary: 'Accept-Encoding',
        ...(zipped && { 'Content-Encoding': 'gzip' }),
      };
      res.type(extname(name));
      res.sendFile(zipped ? `${name}.gz` : name, { root: `${root}assets`, headers }, (error?: Error) => {
        if (!error || res.headersSent) return;
        res.removeHeader('Content-Type');
        next('router');
      });
    })
    .get('/{*path}', async (req, res, next) => {
      const opened = req.path === '/' || req.get('Accept')?.includes('text/html');
      if (!opened || /^(\/[a-z]+)?\/api\//i.test(req.path)) {
        next();
        return;
      }
      const nonce = randomBytes(16).toString('base64');
      const page = await readFile(`${root}index.html`, 'utf8');
      res.set('Content-Security-Policy', policyWith(nonce)).type('html').send(page.replaceAll(NONCE, nonce));
    });
}
