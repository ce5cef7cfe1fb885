import { collection, company, createEntity, properties } from '../../cases.ts';
import { clientsOf, importBook } from '../../imports.ts';
import { ingest } from '../../integration.ts';
import { sql } from '../../sql.ts';
import { draftsOf, journeyOfClient, liveClients, type Entity, type EntityType } from '../world.ts';
import { DETAILS, MOST_CLIENTS, MOST_PARTIES, NAMES, type Operation, other, type Run } from './common.ts';

export function nameValues(type: EntityType, name?: string) {
  if (!name) return {};
  const [firstName, lastName] = name.split(' ');
  return type === 'Company' ? { legalEntityName: name } : { firstName, lastName };
}

const detailValues = (type: EntityType, detail: string) =>
  type === 'Company' ? { country: detail } : { dateOfBirth: detail };

export function newEntity(run: Run, isClient: boolean): Entity | undefined {
  const letter = isClient ? 'C' : 'P';
  const count = run.entities.filter(({ label }) => label.startsWith(letter)).length;
  if (count >= (isClient ? MOST_CLIENTS : MOST_PARTIES)) return undefined;
  const type = isClient ? 'Company' : run.pick(['Company', 'Individual', 'Individual'] as const);
  const name = run.pick([...NAMES[type], ...(isClient ? [] : [undefined])]);
  return {
    id: '',
    label: `${letter}${count + 1}`,
    type,
    name,
    detail: DETAILS[type][0]!,
    otherNames: [],
    isClient,
  };
}

export const describe = ({ label, type, name }: Entity) => `${label} (${type}, ${name ?? 'no name'})`;
export const valuesOf = ({ type, name, detail }: Entity) => ({
  ...nameValues(type, name),
  ...detailValues(type, detail),
});
export const roleOf = ({ type, isClient }: Entity) => ({
  type,
  ...(!isClient && { targetEntity: 'Related Party' }),
});

export async function sendEvent({ api }: Run, event: object) {
  const outcome = await ingest(api, event);
  if (outcome.status.status !== 'Processed')
    throw new Error(`The event failed: ${JSON.stringify(outcome.status)}`);
  return outcome;
}

const create =
  (isClient: boolean): Operation =>
  async (run) => {
    const entity = newEntity(run, isClient);
    if (!entity) return;
    await run.step(`create ${describe(entity)}`, async () => {
      entity.id = await createEntity(
        run.api,
        { ...(isClient && company), ...valuesOf(entity) },
        roleOf(entity),
      );
      run.entities.push(Object.assign(entity, { waits: isClient }));
      // However slow the machine is, the wait must not run out by itself.
      await sql(`update screening_holds set until = until + interval '1 day' where entity_id = $1`, [
        entity.id,
      ]);
    });
  };

export const createClient = create(true);
export const createParty = create(false);

export const importClient: Operation = async (run) => {
  const entity = newEntity(run, true);
  if (!entity) return;
  await run.step(`import ${describe(entity)}`, async () => {
    await importBook(
      run.api,
      `alternateId,legalEntityName,country\n${entity.label},${entity.name},${entity.detail}`,
    );
    entity.id = (await clientsOf(run.api)).find((row) => row.alternate_id === entity.label).id;
    run.entities.push(entity);
  });
};

function update(run: Run, entity: Entity, what: string, values: Record<string, unknown>, changes = {}) {
  return run.step(`updateentity ${entity.label}: ${what}`, async () => {
    const payload = { type: entity.type, properties: properties(values) };
    await sendEvent(run, {
      eventType: 'externaldata',
      eventSubtype: 'updateentity',
      entityId: entity.id,
      payload,
    });
    Object.assign(entity, changes);
  });
}

export const isBeingRenamed = (run: Run, entity: Entity) =>
  draftsOf(run, entity).some(({ isRenamed }) => isRenamed);

export const rename: Operation = async (run) => {
  // Two renames at once would be a conflict, which a person has to resolve.
  const free = run.entities.filter((each) => !isBeingRenamed(run, each) && !each.offboarded);
  const entity = run.pick([...free, ...free.filter(({ name }) => !name)]);
  if (!entity) return;
  const name = other(run, NAMES[entity.type], entity.name!);
  await update(run, entity, `name ${name}`, nameValues(entity.type, name), { name });
};

export const changeDetail: Operation = async (run) => {
  const entity = run.pick(
    run.entities.filter((each) => draftsOf(run, each).length === 0 && !each.offboarded),
  );
  if (!entity) return;
  const detail = other(run, DETAILS[entity.type], entity.detail);
  await update(run, entity, detail, detailValues(entity.type, detail), { detail });
};

/** The baseline asks only clients for an address. */
export const changeAddress: Operation = async (run) => {
  const entity = run.pick(
    liveClients(run).filter((each) => each.label.startsWith('C') && !journeyOfClient(run, each)),
  );
  if (!entity) return;
  const addressLine1 = `${run.pick([1, 2, 3, 4])} Example Street`;
  const home = { addressLine1, city: 'Exampleton', addressCountry: 'Ireland', addressType: 'Registered' };
  await update(run, entity, addressLine1, { postalAddresses: collection({ home }) });
};
