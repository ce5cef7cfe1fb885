import { lockAssociations } from '../../db/associations.ts';
import { findEntity } from '../../db/entities.ts';
import { findLink, saveLink } from '../../db/external-data.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import { countriesIn } from '../../domain/bods/parties.ts';
import type { EntityType, Properties } from '../../domain/entities/properties.ts';
import {
  isSameParty,
  propertiesOfFound,
  typeOfFound,
  type Found,
  type Outcome,
  type Profile,
} from '../../domain/external-data/request.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { limits } from '../../domain/limits.ts';
import type { TieItem } from '../../domain/ownership/association.ts';
import { invalid, type Fault } from '../../domain/refusal.ts';
import { compareText } from '../../domain/scalars.ts';
import { counted, quote } from '../../domain/wording.ts';
import { hiddenFields } from '../access/index.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Change } from '../context.ts';
import { addEntity, lockOpenDraft, saveDraft, saveValidValues, withAliases } from '../entities/index.ts';
import { putAssociations } from '../ownership/index.ts';
import { searchForDuplicates } from '../search/index.ts';

/** The record that this provider's id was linked to before, or else the only one that is surely the same. */
async function findExistingEntity(
  change: Change,
  providerId: string,
  externalId: string,
  type: EntityType,
  properties: Properties,
): Promise<string | undefined> {
  const { db, caller } = change;
  const linked = await findLink(db, caller.tenantId, providerId, externalId);
  if (linked && (await findEntity(db, caller, linked))) return linked;
  const seen = concealProperties(await hiddenFields(change), properties);
  const candidates = await searchForDuplicates(
    change,
    { type, properties: seen },
    { from: 0, size: 50, descending: false },
  );
  const same = candidates.filter(({ entity }) => isSameParty(entity.properties, seen));
  return same.sort((a, b) => compareText(a.entity.createdAt, b.entity.createdAt))[0]?.entity.id;
}

/** Puts a company's data in the journey's draft, and its hierarchy in the journey. The journey must be locked. */
export async function importProfile(
  change: Change,
  journey: JourneyHead,
  providerId: string,
  { client, hierarchy = {}, warnings = [] }: Profile,
): Promise<Outcome> {
  const { db, caller } = change;
  const { associatedEntities = [], associations = [] } = hierarchy;
  const draft = await lockOpenDraft(change, journey);
  // Two imports at once would each create the parties that they share.
  await lockAssociations(db, caller.tenantId);
  const { nameOf: countryName } = countriesIn(await loadCatalog(change));
  const place = ({ fullName, id }: Found): string => quote(fullName ?? id);
  const notices = [client, ...associatedEntities].flatMap((found) =>
    found.notice ? `${place(found)}: ${found.notice}` : [],
  );
  const outcome: Outcome = { parties: [], warnings: [...notices, ...warnings] };
  const warn = ({ message }: Fault): number => outcome.warnings.push(message);

  await saveValidValues(
    change,
    place(client),
    await withAliases(
      change,
      propertiesOfFound(client, draft.type, countryName),
      client.otherNames,
      draft.properties,
    ),
    warn,
    (properties) => saveDraft(change, journey, { properties }),
  );
  const ids = new Map([[client.id, journey.entityId]]);
  const entityIdOf = async (externalId: string): Promise<string> => {
    const known = ids.get(externalId);
    if (known) return known;
    const found = associatedEntities.find(({ id }) => id === externalId);
    if (!found)
      throw invalid('hierarchy', 'UNKNOWN', `names ${quote(externalId)}, which is not among its entities.`);
    const type = typeOfFound(found);
    const given = propertiesOfFound(found, type, countryName);
    const linked = await findExistingEntity(change, providerId, externalId, type, given);
    const create = (properties: Properties): Promise<string> =>
      addEntity(change, { type, target: 'Related Party', properties, accessLayers: draft.accessLayers });
    const entityId =
      linked ??
      (await saveValidValues(
        change,
        place(found),
        await withAliases(change, given, found.otherNames),
        warn,
        create,
      ));
    await saveLink(db, caller.tenantId, providerId, externalId, entityId);
    outcome.parties.push({ externalId, entityId, action: linked ? 'Linked' : 'Created' });
    ids.set(externalId, entityId);
    return entityId;
  };

  // From the client upwards, so that each party is connected when it is added.
  const above = new Set([client.id]);
  const items: TieItem[] = [];
  for (const childId of above) {
    for (const { parentId, ownershipPercentage, associationType, isIndirect } of associations.filter(
      (each) => each.childId === childId,
    )) {
      above.add(parentId);
      items.push({
        sourceId: await entityIdOf(parentId),
        targetId: await entityIdOf(childId),
        type: associationType || 'Shareholder',
        ownership: ownershipPercentage,
        indirect: isIndirect,
      });
    }
  }
  if (items.length < associations.length)
    outcome.warnings.push(
      `${counted(associations.length - items.length, 'association')} left out, for not leading to the client.`,
    );
  await putAssociations(change, items, journey.id);
  return { ...outcome, warnings: outcome.warnings.slice(0, limits.list) };
}
