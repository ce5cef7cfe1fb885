import { limits } from '../limits.ts';
import { compareText } from '../scalars.ts';
import {
  Amount,
  Flag,
  Instant,
  List,
  Name,
  Note,
  OneOf,
  Shape,
  Text,
  TextOr,
  type Static,
} from '../shapes/schema.ts';

// The part of the Beneficial Ownership Data Standard 0.4 that Anteroom reads and writes.

const Short = Text(limits.lookupValue);
const Percent = { ...Amount, minimum: 0, maximum: 100 };
const Coded = Shape({}, { code: Short, name: Short });

const Interest = Shape(
  {},
  {
    type: Short,
    directOrIndirect: Short,
    beneficialOwnershipOrControl: Flag,
    details: Note,
    startDate: Short,
    endDate: Short,
    share: Shape(
      {},
      {
        exact: Percent,
        minimum: Percent,
        maximum: Percent,
        exclusiveMinimum: Percent,
        exclusiveMaximum: Percent,
      },
    ),
  },
);
export type Interest = Static<typeof Interest>;

/** A record's id, or why there is none. */
const Reference = TextOr(Shape({}, { reason: Short }));

export const Statement = Shape(
  { recordId: Name, recordType: OneOf(['entity', 'person', 'relationship']) },
  {
    statementId: Short,
    statementDate: Instant,
    declarationSubject: Short,
    recordStatus: OneOf(['new', 'updated', 'closed']),
    publicationDetails: Shape(
      {},
      { publicationDate: Short, bodsVersion: Short, publisher: Shape({}, { name: Short, url: Short }) },
    ),
    recordDetails: Shape(
      {},
      {
        isComponent: Flag,
        entityType: Shape({}, { type: Short }),
        name: Short,
        alternateNames: List(Short),
        jurisdiction: Coded,
        foundingDate: Short,
        identifiers: List(Shape({}, { id: Short, scheme: Short, schemeName: Short })),
        personType: Short,
        names: List(Shape({}, { type: Short, fullName: Short, givenName: Short, familyName: Short })),
        birthDate: Short,
        nationalities: List(Coded),
        politicalExposure: Shape({}, { status: Short }),
        subject: Reference,
        interestedParty: Reference,
        interests: List(Interest),
      },
    ),
  },
);
export type Statement = Static<typeof Statement>;
export type Details = NonNullable<Statement['recordDetails']>;

/** Record ids are unique only within their publisher. */
export function publisherOf({ publicationDetails }: Statement): string {
  return publicationDetails?.publisher?.name ?? publicationDetails?.publisher?.url ?? '';
}

export function keyOf(statement: Statement, recordId = statement.recordId): string {
  return JSON.stringify([publisherOf(statement), recordId]);
}

/** Each record's last statement, by date and then by position. */
export function latestOf(statements: readonly Statement[]): Statement[] {
  const byDate = statements.toSorted((a, b) => compareText(a.statementDate ?? '', b.statementDate ?? ''));
  return [...new Map(byDate.map((each) => [keyOf(each), each])).values()];
}
