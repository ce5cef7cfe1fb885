import express, { type Request, type RequestHandler, type Response } from 'express';
import { isDict, mapValues, own } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, Refusal, refuseFaults } from '../../domain/refusal.ts';
import { parseJson } from '../../domain/shapes/json.ts';
import { read } from '../../domain/shapes/read.ts';
import { resolveSchema, type SchemaNode, type TSchema } from '../../domain/shapes/schema.ts';
import { storageFaults } from '../../domain/shapes/storable.ts';

export function readHeader(req: Request, name: string): string | undefined {
  const value = req.get(name);
  if (value !== undefined && value.length > limits.header) {
    throw invalid(name, 'INVALID_VALUE', `is longer than the limit of ${limits.header} characters.`);
  }
  return value === '' ? undefined : value;
}

/** By their limit. */
const parsers = new Map<number, RequestHandler>();

/** The body as it was sent, unpacked if it was compressed. */
export async function readBytes(req: Request, res: Response, limit: number): Promise<Buffer> {
  const failure = await new Promise((done) => {
    const parse = parsers.get(limit) ?? express.raw({ type: () => true, limit });
    parsers.set(limit, parse);
    void parse(req, res, done);
  });
  if (!(failure instanceof Error)) return Buffer.isBuffer(req.body) ? req.body : Buffer.alloc(0);
  if ('type' in failure && failure.type === 'entity.too.large') {
    throw new Refusal({ kind: 'tooLarge', message: `The body is larger than the limit of ${limit} bytes.` });
  }
  throw invalid('body', 'UNREADABLE', `cannot be read: ${failure.message}.`);
}

/** The `data` of the envelope as it was sent, if there is one. */
export function peekAtData(bytes: Buffer): unknown {
  const sent = parseJson(bytes);
  return isDict(sent) ? own(sent, 'data') : undefined;
}

/** The `data` of the envelope. A `bare` request needs none. */
export function readBody(schema: TSchema, bytes: Buffer, bare: boolean): unknown {
  // Some HTTP libraries write null or "" for a request that has no body.
  const sent = parseJson(bytes);
  const parsed = sent === null || sent === '' ? {} : sent;
  // Fen-X takes a list or a text without the envelope.
  const isBare =
    resolveSchema(schema).type === (Array.isArray(parsed) ? 'array' : typeof parsed === 'string' && 'string');
  const envelope = isBare ? { data: parsed } : parsed;
  if (!isDict(envelope)) throw invalid('body', 'INVALID_VALUE', 'must be an object like {"data": {…}}.');
  const data = own(envelope, 'data') ?? (bare ? envelope : undefined);
  const members = Object.keys(resolveSchema(schema).properties ?? {});
  // Ignored as unknown members, these would make a request that succeeds and does nothing.
  if (
    !Object.hasOwn(envelope, 'data') &&
    !bare &&
    members.some((member) => Object.hasOwn(envelope, member))
  ) {
    throw invalid('data', 'REQUIRED', 'is required: put the members inside {"data": {…}}.');
  }
  refuseFaults(storageFaults(data));
  return read(schema, data ?? {}, { root: 'data' });
}

/** Path or query parameters. Their names match in any letter case, like the path itself. */
export function readParameters(schema: TSchema, given: object): unknown {
  const byLowerName = new Map(Object.entries(given).map(([name, value]) => [name.toLowerCase(), value]));
  const parameters = mapValues((schema as SchemaNode).properties ?? {}, ({ type }, name): unknown => {
    const value: unknown = byLowerName.get(name.toLowerCase());
    // A list of one is a parameter that is not repeated.
    return type === 'array' && typeof value === 'string' ? [value] : value;
  });
  refuseFaults(storageFaults(parameters));
  return read(schema, parameters, { root: 'parameters', fromText: true });
}
