import { createHash } from 'node:crypto';
import type { Server } from 'node:http';
import type { Request, RequestHandler, Response } from 'express';
import { requirePermission, type Caller } from '../../domain/access/caller.ts';
import type { Download, StreamedDownload } from '../../domain/download.ts';
import { limits } from '../../domain/limits.ts';
import { forbidden, type Fault } from '../../domain/refusal.ts';
import type { Context, LiveContext, Platform } from '../../services/context.ts';
import { laneOf, type Admission } from './admission.ts';
import { authenticate } from './authenticate.ts';
import { writeSessionCookie } from './cookie.ts';
import { within } from './deadline.ts';
import { readUpload, sendDownload } from './files.ts';
import { correlationIdOf } from './observe.ts';
import { present, writtenItems } from './present.ts';
import { peekAtData, readBody, readBytes, readHeader, readParameters } from './read-request.ts';
import { isCommand, NO_CONTENT, type Request as RouteRequest, type Route } from './route.ts';
import { dropRest, sendStream, streamOf } from './streams.ts';
import { chooseVariant, type Variants } from './variants.ts';
import type { Dialect } from '../../domain/access/client.ts';
import { warningMessages } from './errors.ts';

const MUCH_BYTES = 256 * 1024;

function sha256(content: Buffer): string {
  return createHash('sha256').update(content).digest('base64url');
}

/** An Idempotency-Key belongs to its caller, and stands for one request. */
function idempotencyOf({ vault }: Platform, caller: Caller, req: Request, bytes: Buffer): Context['once'] {
  const key = readHeader(req, 'Idempotency-Key');
  if (key === undefined) return undefined;
  const id = vault.digest('idempotency key', JSON.stringify([caller.tenantId, caller.actor.id, key]));
  return {
    vault,
    key: { id, fingerprint: vault.digest('request', `${req.method} ${req.url} ${sha256(bytes)}`) },
  };
}

function bodyOf({ response, bare }: Route, result: unknown, warnings: Fault[]): Buffer[] {
  const messages = warningMessages(warnings);
  if (bare === 'both') {
    const data = (response && present(response, result)) ?? {};
    return [Buffer.from(JSON.stringify(messages.length > 0 ? { ...data, messages } : data))];
  }
  const end = `,"messages":${messages.length > 0 ? JSON.stringify(messages) : 'null'}}`;
  const items = response && writtenItems(response, result);
  if (items) return [Buffer.from('{"data":['), ...items, Buffer.from(`]${end}`)];
  return [Buffer.from(`{"data":${JSON.stringify(response ? present(response, result) : null)}${end}`)];
}

function answer(req: Request, res: Response, status: number, pieces: Buffer[]): void {
  if (req.method === 'GET') {
    const etag = `"${pieces.reduce((sum, piece) => sum.update(piece), createHash('sha256')).digest('base64url')}"`;
    res.setHeader('ETag', etag);
    // Express's own check gives up when the caller also sends "no-cache", as fetch always does here.
    if (req.get('If-None-Match')?.includes(etag)) return void res.status(304).end();
  }
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  res.writeHead(status, { 'Content-Type': 'application/json; charset=utf-8', 'Content-Length': length });
  // Node sends what is written in one turn with one system call.
  for (const piece of pieces.slice(0, -1)) res.write(piece);
  res.end(pieces.at(-1));
}

function isStopping({ socket }: Request): boolean {
  return (socket as { server?: Server }).server?.listening === false;
}

interface Admitted {
  dialect: Dialect;
  /** Runs the row that was chosen, which has the permission of the one that was checked. */
  operate: (row: Route, request: RouteRequest, bytes: Buffer, deadline: number) => Promise<unknown>;
}

/** The route's operation, if the caller may use it. Nothing of the body is read before this. */
async function admit(
  platform: Platform,
  route: Route,
  req: Request,
  res: Response,
  baseUrl: string,
): Promise<Admitted> {
  const handleOf = <R extends Route>(_checked: R, row: Route): R['handle'] => row.handle;
  if (route.permission === undefined)
    return { dialect: 'anteroom', operate: (row, request) => handleOf(route, row)(platform, request) };
  const { caller, session, client } = await within(platform.timeouts.requestMs, () =>
    authenticate(platform, req, res, { baseUrl, path: route.path }),
  );
  const dialect = client?.dialect ?? 'anteroom';
  res.locals.tenantId = caller.tenantId;
  const contextOf = (row: Route, bytes: Buffer, deadline: number): LiveContext => {
    const correlationId = readHeader(req, 'X-CORRELATION-ID') ?? correlationIdOf(res);
    const once = isCommand(row) ? idempotencyOf(platform, caller, req, bytes) : undefined;
    // A spread with more members after it takes V8 several microseconds.
    return Object.assign({}, platform, { caller, correlationId, once, deadline });
  };
  if (route.permission === 'Person') {
    if (!session) throw forbidden('This is for a person who has signed in. An API client has no session.');
    return {
      dialect,
      operate: (row, request, bytes, deadline) =>
        handleOf(route, row)({ ...contextOf(row, bytes, deadline), session }, request),
    };
  }
  if (route.permission !== 'SignedIn') requirePermission(caller, route.permission);
  return {
    dialect,
    operate: (row, request, bytes, deadline) =>
      handleOf(route, row)(contextOf(row, bytes, deadline), request),
  };
}

async function readWhole(route: Route, req: Request, res: Response): Promise<Buffer> {
  if (route.callback) return readBytes(req, res, limits.callbackBytes);
  const sent = await readBytes(req, res, route.large ? limits.configurationBodyBytes : limits.bodyBytes);
  return route.upload ? readUpload(req, sent) : sent;
}

/** One request's path: who calls, whether they may, what they sent, the operation, and its answer. */
export function serve(
  platform: Platform,
  variants: Variants,
  baseUrl: string,
  turns: Admission,
): RequestHandler {
  const { general } = variants;
  const lane = laneOf(general);
  const { requestMs, largeRequestMs } = platform.timeouts;
  return (req, res) =>
    turns.hold(async () => {
      const admitted = await admit(platform, general, req, res, baseUrl);
      // Those who come with no token share the lanes of their route.
      const { tenantId = general.path } = res.locals as { tenantId?: string };
      await turns.inTurn(`${tenantId}/${lane}`, () => carryOut(req, res, admitted), general.waits);
    });

  async function carryOut(req: Request, res: Response, { dialect, operate }: Admitted): Promise<void> {
    // Its caller gave up while it waited, and its body will never end.
    if (res.closed) return;
    if (general.streamed) {
      res.once('finish', () => {
        dropRest(req);
      });
    }
    const bytes = general.streamed ? Buffer.alloc(0) : await readWhole(general, req, res);
    const route = chooseVariant(variants, { url: req.originalUrl, dialect, data: () => peekAtData(bytes) });
    const warnings: Fault[] = [];
    const request = {
      baseUrl,
      dialect,
      params: route.params && readParameters(route.params, req.params),
      query: route.query && readParameters(route.query, req.query),
      body: route.body && readBody(route.body, bytes, route.bare !== undefined),
      file: bytes,
      delivery: {
        headers: req.headers,
        body: bytes,
        authenticate: async () =>
          (await authenticate(platform, req, res, { baseUrl, path: route.path })).caller,
      },
      stream: streamOf(req),
      sentAsJson: Boolean(req.is('application/json')),
      isCutShort: () => res.closed || isStopping(req),
      setSessionCookie(token: string | null) {
        if (!res.headersSent) writeSessionCookie(res, baseUrl, token);
      },
      warn: (more: readonly Fault[]) => warnings.push(...more.slice(0, limits.faults)),
    };

    const slow = route.upload ?? route.patient ?? route.waits ?? bytes.length > MUCH_BYTES;
    const run = (deadline: number): Promise<unknown> => operate(route, request, bytes, deadline);
    const result = await (route.streamed ? run(Infinity) : within(slow ? largeRequestMs : requestMs, run));
    if (route.download && route.streamed) await sendStream(res, result as StreamedDownload);
    else if (route.download) sendDownload(res, result as Download);
    else if (result === NO_CONTENT) res.status(204).end();
    else answer(req, res, route.status, bodyOf(route, result, warnings));
  }
}
