import { createHash } from 'node:crypto';
import { canonicalJson } from '../collections.ts';
import type { Draft } from '../entities/entity.ts';
import { casePartNames, type CasePart, type CaseState, type Decision } from './journey.ts';

/** The records of a journey that lie outside its client's draft, as plain data. */
export type CaseRecords = Record<Exclude<CasePart, 'data' | 'risk'>, unknown>;

/** Open journeys hold these hashes: a change to what goes into one withdraws their approvals. */
export function stateOfCase(draft: Draft, records: CaseRecords): CaseState {
  const { id, status, role, accessLayers, properties, risk } = draft;
  const hash = (value: unknown): string =>
    createHash('sha256').update(canonicalJson({ id, value })).digest('base64url').slice(0, 22);
  return {
    data: hash({ status, role, accessLayers, properties }),
    risk: hash(risk),
    parties: hash(records.parties),
    associations: hash(records.associations),
    products: hash(records.products),
    documents: hash(records.documents),
    screening: hash(records.screening),
  };
}

/** A decision that release 0.1.0 stored has no state, so only the count of edits can outdate it. */
function changedParts({ seen }: Decision, now: CaseState): CasePart[] {
  return seen ? casePartNames.filter((part) => seen[part] !== now[part]) : [];
}

const partsInWords: Record<CasePart, string> = {
  data: "the client's data",
  risk: 'the risk',
  parties: "a related party's data",
  associations: 'the ownership',
  products: 'a product or deal',
  documents: 'a document',
  screening: 'a screening decision',
};

/** What has happened since a decision was given, in words. Undefined if the decision still holds. */
export function whyOutdated(decision: Decision, now: CaseState, edits: number): string | undefined {
  const changed = changedParts(decision, now).map((part) => partsInWords[part]);
  if (changed.length > 0) return `${new Intl.ListFormat('en-GB').format(changed)} changed`;
  return edits > decision.edits ? 'the draft was edited' : undefined;
}
