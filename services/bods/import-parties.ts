import { otherNamesOf, partyOf, type Countries } from '../../domain/bods/parties.ts';
import { personalFacts, withKnownFlags } from '../../domain/bods/person.ts';
import { Statement } from '../../domain/bods/statement.ts';
import { fault, invalid, type Fault } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import { addEntity, getEntity, saveValidValues, verifyValues, withAliases } from '../entities/index.ts';

/** Creates the party of a statement, or verifies what the statement changes in it. Gives its id. */
export async function importParty(
  change: Change,
  statement: Statement,
  known: { entityId?: string; isSubject: boolean; countries: Countries },
  warn: (warning: Fault) => void,
): Promise<string> {
  const place = `record ${quote(statement.recordId)}`;
  const { type, properties } = partyOf(statement, known.countries);
  const names = otherNamesOf(statement);
  const { leftOut } = personalFacts(type === 'Individual' ? (statement.recordDetails ?? {}) : {});
  for (const { scheme, schemeName } of leftOut) {
    const cause = `its identifier of the scheme ${quote(scheme ?? schemeName ?? '')} was left out. Only passport, identity card and tax numbers are kept.`;
    warn(fault(place, 'IGNORED', cause));
  }
  if (known.entityId === undefined) {
    const target = known.isSubject ? 'Client' : 'Related Party';
    return saveValidValues(change, place, await withAliases(change, properties, names), warn, (accepted) =>
      addEntity(change, { type, target, properties: accepted }),
    );
  }

  const entity = await getEntity(change, known.entityId, true);
  if ((entity.type === 'Individual') !== (type === 'Individual')) {
    throw invalid(
      place,
      'WRONG_TYPE',
      `was imported as the ${entity.type} ${entity.id}, and cannot become another type.`,
    );
  }
  const values = await withAliases(
    change,
    withKnownFlags(properties, entity.properties),
    names,
    entity.properties,
  );
  await saveValidValues(change, place, values, warn, (accepted) =>
    verifyValues(change, entity, { properties: accepted }),
  );
  return entity.id;
}
