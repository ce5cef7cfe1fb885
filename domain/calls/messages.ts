import { mapValues, type Dict } from '../collections.ts';
import { entityTypes, isCollection, type Value } from '../entities/properties.ts';
import { readResult, resultMembers } from '../journeys/result-shape.ts';
import { limits } from '../limits.ts';
import { invalid, refuseFaults, type Fault } from '../refusal.ts';
import { readBase64 } from '../shapes/base64.ts';
import { read } from '../shapes/read.ts';
import {
  Anything,
  described,
  Dictionary,
  Id,
  Instant,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';
import { listOf, quote } from '../wording.ts';
import { callKinds, identityOutcomes, type CallKind } from './call.ts';

// What Anteroom and a firm's service say to each other.

export const CallRequest = named(
  'CallRequest',
  Shape({
    id: described(Id, 'The same in every attempt. It is also the Idempotency-Key header.'),
    type: OneOf(callKinds),
    tenantId: Id,
    journeyId: Id,
    taskId: Id,
    task: Name,
    entityId: described(Id, 'The client or, in an identity check, the person.'),
    entityType: OneOf(entityTypes),
    fields: described(Dictionary(Anything), 'By datakey. A data group is a list of rows.'),
    callbackUrl: Text(limits.url),
    answerBy: Instant,
  }),
);
export type CallRequest = Static<typeof CallRequest>;

const Evidence = Shape(
  { fileName: Name, content: described(Text(limits.callbackBytes), 'The file, in Base64.') },
  { documentType: Name },
);

export const CallAnswer = named(
  'CallAnswer',
  Shape(
    { outcome: resultMembers.outcome },
    { values: resultMembers.values, evidence: List(Evidence, limits.evidence) },
  ),
);

export const CallAcceptance = Shape({}, { link: Text(limits.url) });

export interface Answer {
  outcome: string;
  values?: Dict<string>;
  evidence: { fileName: string; documentType?: string; content: Buffer }[];
}

export function plainValue(value: Value): unknown {
  if (typeof value === 'string') return value;
  return isCollection(value) ? Object.values(value.rows) : mapValues(value.properties, plainValue);
}

export function readAnswer(kind: CallKind, message: unknown): Answer {
  const { outcome, values, evidence = [] } = read(CallAnswer, message, { root: 'body' });
  const faults: Fault[] = [];
  const files = evidence.map((each, index) => ({
    ...each,
    content: readBase64(each.content, `evidence[${index}].content`, faults),
  }));
  refuseFaults(faults);
  const answer = { ...readResult({ values }), outcome: outcome.trim(), evidence: files };
  if (kind === 'call') return answer;
  const known = identityOutcomes.find((each) => each === answer.outcome.toLowerCase());
  if (known) return { ...answer, outcome: known };
  const cause = `of an identity check must be one of ${listOf(identityOutcomes)}, not ${quote(outcome)}.`;
  throw invalid('outcome', 'INVALID_VALUE', cause, outcome);
}

/** The link in a promise to answer later. People will click it, so it must be a web address. */
export function readLink(message: unknown): string | null {
  const { link } = read(CallAcceptance, message, { root: 'body' });
  if (!link) return null;
  if (/^https?:\/\//i.test(link) && URL.canParse(link)) return link;
  throw invalid('link', 'INVALID_VALUE', 'must be an http or https URL.');
}
