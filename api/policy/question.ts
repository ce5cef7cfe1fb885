import type { TObject } from '@sinclair/typebox';
import { RequirementType, Target } from '../../domain/policy/policy.ts';
import type { Fault } from '../../domain/refusal.ts';
import {
  described,
  Flag,
  List,
  Name,
  named,
  NotServed,
  Note,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { RequirementQuery } from '../../services/policy/index.ts';
import { EntityType } from '../entities/shapes.ts';
import { factMembers, FlatValues } from './facts.ts';
import { JurisdictionsSent, readJurisdictions } from './jurisdictions.ts';

// What the routes that evaluate policy share.

export const asking = { method: 'post', permission: 'PolicyConfigurationAccess', status: 200 } as const;
export const subjectMembers = {
  jurisdictions: JurisdictionsSent,
  entityType: EntityType,
  targetEntity: Target,
};

export const questionMembers = {
  ...subjectMembers,
  ...factMembers,
  data: FlatValues,
  requirementTypes: List(RequirementType),
  requirementType: RequirementType,
  categories: List(Name),
  skipValuesEvaluation: described(Flag, 'Fills in no defaults and no conditional values.'),
  journeyLevelDataOnly: NotServed('every value is kept on the record, and none on a journey.'),
  fetchDataSources: NotServed('only the data in the request is judged. Send the sources in dataSources.'),
};

export function readQuestion(sent: Partial<Static<TObject<typeof questionMembers>>>): RequirementQuery {
  return {
    jurisdictions: readJurisdictions(sent.jurisdictions),
    types: sent.requirementType ? [sent.requirementType] : sent.requirementTypes,
    target: sent.targetEntity,
    categories: sent.categories,
    asGiven: sent.skipValuesEvaluation,
  };
}

export const ValidationErrors = List(
  named('FieldValidationError', Shape({ validator: Name, message: Note })),
);

/** A rule's code is its name in capitals, so `CHARACTER_LIMIT` gives `characterLimit`. */
export function presentValidationErrors(faults: readonly Fault[] = []): Static<typeof ValidationErrors> {
  return faults.map(({ code, message }) => ({
    validator: code.toLowerCase().replace(/_./g, (pair) => pair.slice(1).toUpperCase()),
    message,
  }));
}
