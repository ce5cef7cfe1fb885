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

export const Updates = Shape(
  { totalResultCount: Amount },
  { results: Many(Shape({ caseSystemId: Word, updateDate: Instant })) },
);

const Choices = Many(Shape({ id: Word }, { label: Word, type: Word }));
export const Toolkit = Shape(
  { resolutionFields: Shape({ statuses: Choices }, { risks: Choices, reasons: Choices }) },
  { resolutionRules: Dictionary(Shape({}, { risks: Many(Word), reasons: Many(Word) })) },
);
export type Toolkit = Static<typeof Toolkit>;

export const Template = Shape(
  {},
  {
    secondaryFieldsByProvider: Dictionary(
      Shape({}, { secondaryFieldsByEntity: Dictionary(Many(Shape({ typeId: Word }, { label: Word }))) }),
    ),
  },
);
export type Template = Static<typeof Template>;
