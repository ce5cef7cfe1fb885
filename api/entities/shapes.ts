import type { Concealed } from '../../domain/access/conceal.ts';
import { draftStatuses, type Draft, type Entity, type EntityData } from '../../domain/entities/entity.ts';
import { inScopeOnly } from '../../domain/entities/pins.ts';
import { entityTypes } from '../../domain/entities/properties.ts';
import type { ProposedChange } from '../../domain/entities/proposed-changes.ts';
import type { JourneyLine } from '../../domain/journeys/journey.ts';
import { limits } from '../../domain/limits.ts';
import { Layers } from '../../domain/policy/field.ts';
import type { Models } from '../../domain/risk/models.ts';
import { ratingOf } from '../../domain/risk/risk.ts';
import {
  Amount,
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { DataConflicts } from '../../services/entities/index.ts';
import type { Presentable } from '../http/present.ts';
import { presentProperties, presentValue, PropertiesShown, PropertyShown } from './properties.ts';

export const EntityType = OneOf(entityTypes);
export const AccessLayers = named('AccessLayers', Layers);

const Jurisdictions = List(Shape({ jurisdiction: Text(), versionId: Id }));
const RiskVersions = List(Shape({ id: Id, version: Integer() }));
export const RiskModelVersions = Shape(
  {},
  { riskModel: RiskVersions, riskConfigurationModel: RiskVersions, thresholdModel: RiskVersions },
);

const record = {
  id: Id,
  type: EntityType,
  properties: PropertiesShown,
  risk: Shape(
    {},
    {
      riskCategory: Text(),
      riskLevel: Amount,
      calculatedRiskCategory: Text(),
      calculatedRiskLevel: Amount,
      overrideReason: Text(),
    },
  ),
  role: Shape({}, { name: Text() }),
  created: Instant,
  accessLayers: AccessLayers,
  version: Integer(),
};

export const EntityShown = named(
  'Entity',
  Shape(
    { ...record, status: Integer(), inScopeJurisdictions: Jurisdictions },
    {
      discriminator: OneOf(['EntityDto']),
      propertiesVersion: described(Integer(), 'The same as version.'),
      userId: Id,
      alternateId: Text(),
      journeys: List(Shape({ journeyType: Text(), journeyId: Id, journeyStatus: Text() })),
      offboardedJurisdictions: List(Shape({ jurisdiction: Text(), offboardedOn: Instant })),
    },
  ),
);

export const DraftShown = named(
  'EntityDraft',
  Shape(
    {
      ...record,
      sourceEntityId: Id,
      sourceEntityVersion: Integer(),
      status: OneOf(draftStatuses),
      jurisdictions: Jurisdictions,
      riskVersion: RiskModelVersions,
    },
    { journeyId: Id, sourcePropertiesVersion: described(Integer(), 'The same as sourceEntityVersion.') },
  ),
);

function presentRecord(
  data: EntityData & Pick<Entity, 'id' | 'version' | 'createdAt'>,
): Presentable<Pick<Static<typeof EntityShown>, keyof typeof record>> {
  return {
    ...data,
    properties: presentProperties(data.properties),
    risk: {
      riskCategory: ratingOf(data.risk)?.category,
      riskLevel: ratingOf(data.risk)?.level,
      calculatedRiskCategory: data.risk?.calculated?.category,
      calculatedRiskLevel: data.risk?.calculated?.level,
      overrideReason: data.risk?.override?.reason,
    },
    role: { name: data.role },
    created: data.createdAt,
  };
}

export function presentEntity(
  entity: Concealed<Entity>,
  journeys: readonly JourneyLine[] = [],
): Presentable<Static<typeof EntityShown>> {
  return {
    ...presentRecord(entity),
    status: 0,
    discriminator: 'EntityDto',
    propertiesVersion: entity.version,
    userId: entity.createdBy,
    alternateId: entity.alternateId,
    inScopeJurisdictions: entity.policies,
    journeys: journeys.map(({ id, type, status }) => ({
      journeyId: id,
      journeyType: type,
      journeyStatus: status,
    })),
  };
}

export function presentDraft(draft: Concealed<Draft>): Presentable<Static<typeof DraftShown>> {
  const models = draft.risk?.calculated?.models;
  const pinned = (kind: keyof Models): Static<typeof RiskVersions> =>
    models ? [{ id: models[kind].id, version: models[kind].number }] : [];
  return {
    ...presentRecord(draft),
    sourceEntityId: draft.entityId,
    sourceEntityVersion: draft.baseVersion,
    sourcePropertiesVersion: draft.baseVersion,
    journeyId: draft.journeyId,
    status: draft.status,
    jurisdictions: inScopeOnly(draft.policies),
    riskVersion: {
      riskModel: pinned('riskModel'),
      riskConfigurationModel: pinned('riskConfiguration'),
      thresholdModel: pinned('thresholdModel'),
    },
  };
}

export const ProposedChanges = List(
  Shape({ datakey: Name, hasConflict: Flag }, { existingValue: PropertyShown, newValue: PropertyShown }),
  limits.properties,
);

export function presentProposedChanges(
  changes: ProposedChange[],
): Presentable<Static<typeof ProposedChanges>> {
  return changes.map(({ datakey, current, proposed, inConflict }) => ({
    datakey,
    hasConflict: inConflict,
    existingValue: current === undefined ? null : presentValue(current),
    newValue: proposed === undefined ? null : presentValue(proposed),
  }));
}

const versionNames = { policy: 'entityVersion', productPolicy: 'productVersion', dealPolicy: 'dealVersion' };

/** A side that has cleared the key is shown as an empty value, which can be sent back as the resolution. */
export function presentConflicts({ kind, version, conflicts }: DataConflicts): object {
  const sides = conflicts.map(({ datakey, verified = '', draft = '' }) => [
    datakey,
    { existingValue: presentValue(verified), newValue: presentValue(draft) },
  ]);
  return { [versionNames[kind]]: version, dataConflicts: Object.fromEntries(sides) as object };
}
