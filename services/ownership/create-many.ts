import { unique } from '../../domain/collections.ts';
import type { Association } from '../../domain/ownership/association.ts';
import { causesOf, invalid, Refusal } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { transact } from '../transact.ts';
import { createAssociation, type NewTie } from './edit.ts';

type Outcome = { association: Association; cause?: undefined } | { association?: undefined; cause: string };

function failure(error: unknown): Outcome {
  if (!(error instanceof Refusal) || error.data.kind === 'unavailable') throw error;
  return { cause: causesOf(error) };
}

/** Adds each in turn. One that is refused, or absent, leaves nothing behind and does not stop the others. */
export async function createAssociations(
  ctx: Context,
  requests: readonly (NewTie | undefined)[],
): Promise<Outcome[]> {
  // One change may lock only one journey, or two requests could wait for each other.
  if (unique(requests.flatMap((each) => (each ? [each.journeyId] : []))).length > 1)
    throw invalid(
      'associations',
      'INVALID_VALUE',
      'must all have the same journeyId. Send a request for each journey.',
    );
  return transact(ctx, async (change) => {
    const outcomes: Outcome[] = [];
    for (const request of requests) {
      outcomes.push(
        request
          ? await createAssociation(change, request).then((association) => ({ association }), failure)
          : { cause: 'association: is required.' },
      );
    }
    return outcomes;
  });
}
