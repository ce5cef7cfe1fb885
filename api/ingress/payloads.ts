import type { Submission } from '../../domain/applications/application.ts';
import { repeated } from '../../domain/collections.ts';
import type { EntityItem, ProcessType, Work } from '../../domain/ingress/event.ts';
import { readResult, resultMembers } from '../../domain/journeys/result-shape.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, refuseFaults } from '../../domain/refusal.ts';
import { parseJson } from '../../domain/shapes/json.ts';
import { read } from '../../domain/shapes/read.ts';
import { described, Flag, Id, List, Name, Shape, type Static } from '../../domain/shapes/schema.ts';
import { storageFaults } from '../../domain/shapes/storable.ts';
import { quote } from '../../domain/wording.ts';
import { ApplicationSent, readSubmission } from '../applications/request.ts';
import { newEntityMembers, readNewEntity } from '../entities/entities.ts';
import { PropertiesSent, readProperties } from '../entities/properties.ts';
import { EntityType } from '../entities/shapes.ts';
import { readTie, tieMembers } from '../ownership/shapes.ts';

const Item = Shape(
  {},
  { ref: Name, id: Id, type: EntityType, properties: PropertiesSent, ...newEntityMembers },
);
const End = described(Name, 'A ref of this event, an alternateId or an id.');

const Import = Shape(
  {},
  {
    entities: List(Item, limits.page),
    associations: List(
      Shape({ sourceId: End, targetId: End, type: Name }, { ...tieMembers, remove: Flag }),
      limits.rows,
    ),
    products: List(Shape({ entityId: End, properties: PropertiesSent }, { alternateId: Name }), limits.page),
    blockingTask: Shape({}, { journeyId: Id, taskId: Id, name: Name, ...resultMembers }),
  },
);

function readItem(sent: Static<typeof Item>): EntityItem {
  return { ...readNewEntity(sent), ref: sent.ref, id: sent.id, type: sent.type };
}

function parsePayload(given: unknown): unknown {
  // Some senders put the payload in a string.
  const payload = (typeof given === 'string' ? parseJson(Buffer.from(given)) : given) ?? {};
  refuseFaults(storageFaults(payload));
  return payload;
}

export function readApplication(given: unknown): Submission<Uint8Array> {
  return readSubmission(read(ApplicationSent, parsePayload(given), { root: 'payload' }));
}

export function readWork(process: ProcessType, given: unknown): Work {
  const payload = parsePayload(given);
  if (process === 'LaunchJourneys')
    return {
      process,
      entity: { alternateId: read(Item, payload, { root: 'payload' }).alternateId, properties: {} },
    };
  if (process !== 'DataImport')
    return { process, entity: readItem(read(Item, payload, { root: 'payload' })) };

  const {
    entities = [],
    associations = [],
    products = [],
    blockingTask,
  } = read(Import, payload, { root: 'payload' });
  if (!blockingTask && entities.length + associations.length + products.length === 0)
    throw invalid('payload', 'REQUIRED', 'needs entities, associations, products or a blockingTask.');
  const [twice] = repeated(entities.flatMap(({ ref }) => ref ?? []));
  if (twice) throw invalid('payload.entities', 'DUPLICATE', `has the ref ${quote(twice)} twice.`);
  return {
    process,
    blockingTask: blockingTask && { ...blockingTask, values: undefined, ...readResult(blockingTask) },
    entities: entities.map(readItem),
    associations: associations.map((each) => ({
      ...readTie(each),
      sourceId: each.sourceId,
      targetId: each.targetId,
      type: each.type,
      remove: each.remove,
    })),
    products: products.map((each) => ({ ...each, properties: readProperties(each.properties) })),
  };
}
