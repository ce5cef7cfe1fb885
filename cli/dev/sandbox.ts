import express, { type Response, type Router } from 'express';
import { LRUCache } from 'lru-cache';
import { identityOutcomes } from '../../domain/calls/call.ts';
import type { CallRequest } from '../../domain/calls/messages.ts';
import { CALLBACKS, SANDBOX_PATH } from '../../domain/calls/service.ts';
import { isSignatureOf } from '../../domain/notifications/signature.ts';
import { receiveAnswer } from '../../services/calls/index.ts';
import type { Platform } from '../../services/context.ts';

// The service that `anteroom dev` provides for trying call tasks. It checks nobody: a word in a field picks its reply.

const OUTAGES = 2;

function answerOf(outcome: string, type: CallRequest['type']): object {
  if (type === 'call') return { outcome };
  const report = `Sandbox identity check: ${outcome}.\nNobody was checked. This outcome was scripted.\n`;
  const evidence = {
    fileName: 'sandbox-identity-check.txt',
    content: Buffer.from(report).toString('base64'),
  };
  return { outcome, evidence: [evidence] };
}

function page(res: Response, body: string, status = 200): Response {
  return res.status(status).type('html').send(`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Sandbox</title>
<body style="font: 16px/1.5 system-ui; max-width: 32em; margin: 4em auto; padding: 0 1em">
<main><h1>Sandbox</h1>${body}</main></body></html>`);
}

export function sandboxRouter(platform: Platform, secret: string): Router {
  const router = express.Router();
  const attempts = new LRUCache<string, number>({ max: 1_000 });

  router.post(SANDBOX_PATH, express.raw({ type: () => true, limit: '8mb' }), (req, res) => {
    const body = Buffer.isBuffer(req.body) ? req.body : '';
    if (!isSignatureOf(Buffer.from(secret), body, req.get('x-fenx-signature')))
      return void res.sendStatus(401);
    const { id, type, fields, callbackUrl } = JSON.parse(body.toString()) as CallRequest;
    const said = JSON.stringify(Object.values(fields));
    const has = (word: string): boolean => new RegExp(`\\b${word}\\b`).test(said);
    const attempt = (attempts.get(id) ?? 0) + 1;
    attempts.set(id, attempt);

    if (has('Outage') && attempt <= OUTAGES) return void res.sendStatus(503);
    if (has('Silent')) return void res.status(202).json({});
    if (has('Later')) {
      const link = callbackUrl.replace(CALLBACKS, `${SANDBOX_PATH}/${type}`);
      return void res.status(202).json({ link });
    }
    res.json(answerOf(has('Fail') ? 'failed' : has('Refer') ? 'refer' : 'passed', type));
  });

  router
    .route(`${SANDBOX_PATH}/:type/:token`)
    .get((_req, res) => {
      const buttons = identityOutcomes.map(
        (each) => `<button name="outcome" value="${each}">${each}</button>`,
      );
      page(
        res,
        `<p>A real service would check the person here. Choose the outcome.</p><form method="post">${buttons.join(' ')}</form>`,
      );
    })
    .post(express.urlencoded({ limit: '1kb' }), async ({ params: { type, token }, body }, res) => {
      const outcome = identityOutcomes.find(
        (each) => each === (body as { outcome?: unknown } | undefined)?.outcome,
      );
      if (!outcome) return page(res, '<p>Go back, and choose an outcome.</p>', 400);
      return receiveAnswer(platform, token, answerOf(outcome, type === 'call' ? type : 'identityCheck')).then(
        () => page(res, `<p>The outcome is ${outcome}. You can close this page.</p>`),
        () => page(res, '<p>The outcome was not taken. The call may have ended already.</p>', 409),
      );
    });
  return router;
}
