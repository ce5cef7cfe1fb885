import { partyOf, type Countries } from '../../domain/bods/parties.ts';
import { Statement } from '../../domain/bods/statement.ts';
import { mapValues } from '../../domain/collections.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { fault, inPlace, invalid, isRefusal, type Fault } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import { createEntity } from '../entities/create-entity.ts';
import { getEntity } from '../entities/read.ts';
import { verifyValues } from '../entities/verify-values.ts';

/** A register holds what it holds: a value that policy refuses is left out, with a warning. */
async function asFarAsAccepted<T>(
  recordId: string,
  properties: Properties,
  warn: (warning: Fault) => void,
  save: (properties: Properties) => Promise<T>,
): Promise<T> {
  try {
    return await save(properties);
  } catch (error) {
    const faults = isRefusal(error, 'invalid')
      ? (error.data.faults ?? []).filter(({ field }) => Object.hasOwn(properties, field))
      : [];
    if (faults.length === 0) throw inPlace(`record ${quote(recordId)}`, error);
    for (const { message } of faults)
      warn(fault(`record ${quote(recordId)}`, 'LEFT_OUT', `left out ${message}`));
    return asFarAsAccepted(
      recordId,
      mapValues(properties, (value, key) => (faults.some(({ field }) => field === key) ? undefined : value)),
      warn,
      save,
    );
  }
}

/** Creates the party of a statement, or verifies what the statement changes in it. Gives its id. */
export async function importParty(
  change: Change,
  statement: Statement,
  known: { entityId?: string; isSubject: boolean; countries: Countries },
  warn: (warning: Fault) => void,
): Promise<string> {
  const { recordId } = statement;
  const { type, properties } = partyOf(statement, known.countries);
  if (known.entityId === undefined) {
    const target = known.isSubject ? 'Client' : 'Related Party';
    return asFarAsAccepted(recordId, properties, warn, (accepted) =>
      createEntity(change, { type, target, properties: accepted }),
    );
  }

  const entity = await getEntity(change, known.entityId, true);
  if ((entity.type === 'Individual') !== (type === 'Individual')) {
    throw invalid(
      `record ${quote(recordId)}`,
      'WRONG_TYPE',
      `was imported as the ${entity.type} ${entity.id}, and cannot become another type.`,
    );
  }
  await asFarAsAccepted(recordId, properties, warn, (accepted) =>
    verifyValues(change, entity, { properties: accepted }),
  );
  return entity.id;
}
