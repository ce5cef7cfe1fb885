import { limits } from '../../domain/limits.ts';
import {
  Amount,
  Anything,
  Dictionary,
  Flag,
  Instant,
  List,
  Shape,
  Text,
  type Static,
  type TSchema,
} from '../../domain/shapes/schema.ts';

const Word = Text(limits.value);
const Many = <T extends TSchema>(item: T): ReturnType<typeof List<T>> => List(item, limits.lookupValues);

export const Result = Shape(
  { resultId: Word, referenceId: Word },
  {
    providerType: Word,
    matchStrength: Word,
    matchScore: Anything,
    matchedTerm: Word,
    primaryName: Word,
    categories: Many(Word),
    sources: Many(Word),
    gender: Word,
    events: Many(Shape({}, { type: Word, fullDate: Word, year: Amount })),
    countryLinks: Many(
      Shape({}, { type: Word, countryText: Word, country: Shape({}, { code: Word, name: Word }) }),
    ),
    creationDate: Instant,
    modificationDate: Instant,
    resolution: Shape({}, { statusId: Word, resolutionRemark: Word }),
    resultReview: Shape({}, { reviewRequired: Flag }),
  },
);
export type Result = Static<typeof Result>;
export const Results = Many(Result);

export const Case = Shape({ caseSystemId: Word, results: Results });
export type Case = Static<typeof Case>;
export const CaseReference = Shape({ caseSystemId: Word });
export const CaseDetails = Shape({}, { lastScreenedDatesByProviderType: Dictionary(Instant) });

export const Updates = Shape(
  { totalResultCount: Amount },
  {
    results: Many(
      Shape(
        { caseSystemId: Word, updateDate: Instant },
        { numberOfNewResults: Amount, numberOfUpdatedResults: Amount },
      ),
    ),
  },
);

const Choices = Many(Shape({ id: Word }, { label: Word, type: Word }));
const Toolkit = Shape(
  { resolutionFields: Shape({ statuses: Choices }, { risks: Choices, reasons: Choices }) },
  {
    resolutionRules: Dictionary(
      Shape({}, { risks: Many(Word), reasons: Many(Word), reasonRequired: Flag, remarkRequired: Flag }),
    ),
  },
);
export type Toolkit = Static<typeof Toolkit>;
/** By provider type. */
export const Toolkits = Dictionary(Toolkit);
export type Toolkits = Static<typeof Toolkits>;

export const Template = Shape(
  {},
  {
    customFields: Many(Shape({ typeId: Word }, { label: Word, fieldRequired: Flag, fieldValueType: Word })),
    secondaryFieldsByProvider: Dictionary(
      Shape({}, { secondaryFieldsByEntity: Dictionary(Many(Shape({ typeId: Word }, { label: Word }))) }),
    ),
  },
);
export type Template = Static<typeof Template>;
