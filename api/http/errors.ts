import type { ErrorRequestHandler, Response } from 'express';
import { invalid, type Fault, type RefusalData, type RefusalKind } from '../../domain/refusal.ts';
import { Anything, List, named, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import type { DataConflicts } from '../../services/entities/index.ts';
import type { Log } from '../../services/log.ts';
import { asRefusal } from '../../services/transact.ts';
import { presentConflicts } from '../entities/shapes.ts';
import { correlationIdOf } from './observe.ts';

export const Messages = List(
  named(
    'Message',
    Shape({ message: Text(), type: OneOf(['Info', 'Warning', 'Error', 'Forbidden']), errorCode: Text() }),
  ),
);

export const Faults = List(
  named(
    'Fault',
    Shape({ propertyName: Text(), errorMessage: Text(), errorCode: Text() }, { attemptedValue: Anything }),
  ),
);

export function warningMessages(warnings: readonly Fault[]): object[] {
  return warnings.map(({ message, code }) => ({ message, type: 'Warning', errorCode: code }));
}

const answers: Record<RefusalKind, { status: number; errorCode: string }> = {
  invalid: { status: 400, errorCode: 'INVALID' },
  unauthorized: { status: 401, errorCode: 'UNAUTHORIZED' },
  forbidden: { status: 403, errorCode: 'FORBIDDEN' },
  notFound: { status: 404, errorCode: 'NOT_FOUND' },
  conflict: { status: 409, errorCode: 'CONFLICT' },
  tooLarge: { status: 413, errorCode: 'TOO_LARGE' },
  throttled: { status: 429, errorCode: 'THROTTLED' },
  unavailable: { status: 503, errorCode: 'UNAVAILABLE' },
};

function bodyOf({ kind, message, faults, details }: RefusalData): object {
  if (kind === 'unauthorized') return { message };
  if (faults) {
    return {
      data: faults.map((each) => ({
        propertyName: each.field,
        errorMessage: each.message,
        attemptedValue: each.value ?? null,
        errorCode: each.code,
      })),
      messages: faults.map((each) => ({ message: each.message, type: 'Error', errorCode: each.code })),
    };
  }
  return {
    data: details ? presentConflicts(details as DataConflicts) : {},
    messages: [
      { message, type: kind === 'forbidden' ? 'Forbidden' : 'Error', errorCode: answers[kind].errorCode },
    ],
  };
}

function refuse(res: Response, refusal: RefusalData): void {
  if (refusal.kind === 'unauthorized') res.set('WWW-Authenticate', 'Bearer');
  if (refusal.kind === 'unavailable') res.set('Retry-After', '2');
  if (refusal.retryAfterSeconds) res.set('Retry-After', String(refusal.retryAfterSeconds));
  res.status(answers[refusal.kind].status).json(bodyOf(refusal));
}

export function answerErrors(log: Log): ErrorRequestHandler {
  return (error: unknown, _req, res, _next) => {
    const refusal =
      error instanceof URIError
        ? invalid('path', 'INVALID_VALUE', 'has a % escape that is not UTF-8.')
        : asRefusal(error);
    if (!refusal) log.error({ error, correlationId: correlationIdOf(res) }, 'A request failed.');
    if (res.headersSent) res.destroy();
    else if (refusal) refuse(res, refusal.data);
    else {
      const message = "An unexpected error; see the service's log.";
      res.status(500).json({ data: {}, messages: [{ message, type: 'Error', errorCode: 'UNEXPECTED' }] });
    }
  };
}
