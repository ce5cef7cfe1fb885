import { createHmac } from 'node:crypto';
import type { Dict } from '../../domain/collections.ts';
import { isRefusal } from '../../domain/refusal.ts';
import { read } from '../../domain/shapes/read.ts';
import type { Static, TSchema } from '../../domain/shapes/schema.ts';
import {
  OutboundError,
  type Outbound,
  type OutboundAnswer,
  type OutboundRequest,
} from '../outbound/client.ts';
import { accepted, sendWithinRateLimit } from '../provider-answers.ts';

const WHO = 'World-Check One';
const LOCKED = 423;

export interface Account {
  /** Up to and with the version, such as `https://…/v2`. */
  url: string;
  apiKey: string;
  apiSecret: string;
}

type Method = OutboundRequest['method'];

export function signedHeaders(
  { apiKey, apiSecret }: Account,
  method: Method,
  url: URL,
  date: string,
  body?: string,
): Dict<string> {
  const headers = {
    host: url.host,
    date,
    ...(body !== undefined && {
      'content-type': 'application/json',
      'content-length': String(Buffer.byteLength(body)),
    }),
  };
  const lines = [
    `(request-target): ${method.toLowerCase()} ${url.pathname}`,
    ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
    ...(body === undefined ? [] : [body]),
  ];
  const signature = createHmac('sha256', apiSecret).update(lines.join('\n')).digest('base64');
  const names = ['(request-target)', ...Object.keys(headers)].join(' ');
  return {
    ...headers,
    authorization: `Signature keyId="${apiKey}",algorithm="hmac-sha256",headers="${names}",signature="${signature}"`,
  };
}

export type WorldCheck = <T extends TSchema>(
  method: Method,
  path: string,
  answer: T,
  data?: object,
) => Promise<Static<T>>;

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof OutboundError && statuses.some((status) => error.code === `HTTP_${status}`);
}

export function connectWorldCheck(outbound: Outbound, account: Account): WorldCheck {
  return async (method, path, schema, data) => {
    const url = new URL(account.url.replace(/\/+$/, '') + path);
    const body = data && JSON.stringify(data);
    const secrets = [account.apiKey, account.apiSecret];
    const answer = await sendWithinRateLimit((): Promise<OutboundAnswer> => {
      // A signature holds for seconds only, so each try has its own.
      const headers = signedHeaders(account, method, url, new Date().toUTCString(), body);
      secrets.push(/signature="(.+)"/.exec(headers.authorization ?? '')?.[1] ?? '');
      return outbound.send({ method, url: url.href, body, headers });
    });
    if (answer.status === LOCKED)
      throw new OutboundError(`HTTP_${LOCKED}`, `${WHO} is busy with another action on the case.`, 0);
    const text = accepted(WHO, answer, secrets).body.toString();
    try {
      return read(schema, JSON.parse(text.replaceAll('\\u0000', '') || '{}'), { root: 'answer' });
    } catch (error) {
      const place = isRefusal(error, 'invalid') ? `at ${error.data.faults?.[0]?.field ?? ''}` : 'as JSON';
      throw new OutboundError('BAD_ANSWER', `${WHO} gave an answer that cannot be read ${place}.`);
    }
  };
}
