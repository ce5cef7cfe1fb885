import { unique } from '../collections.ts';
import type { Properties } from '../entities/properties.ts';
import { choicesOf } from '../scalars.ts';
import type { Details } from './statement.ts';

const FLAGS = 'clientFlags';
const PEP_FLAG = 'Politically Exposed';

type Identifier = NonNullable<Details['identifiers']>[number];

/** A scheme is a country's code and a kind of document, such as `IRL-PASSPORT`, `IRL-IDCARD` or `IRL-TAXID`. */
function isOfKind(kind: RegExp): (identifier: Identifier) => boolean {
  return ({ scheme = '', schemeName = '' }) => kind.test(`${scheme} ${schemeName}`);
}

/**
 * A person's documents and political exposure, as properties, and the identifiers that found no place. Any other
 * identifier, such as a register's own, must not be screened as a document's number.
 */
export function personalFacts({ identifiers = [], politicalExposure }: Details): {
  properties: Partial<Record<'passportNumber' | 'idNumber' | typeof FLAGS, string>>;
  leftOut: Identifier[];
} {
  const given = identifiers.filter(({ id }) => id?.trim());
  const passports = given.filter(isOfKind(/passport/i));
  const others = given.filter((each) => !passports.includes(each));
  const idNumbers = others.filter(isOfKind(/id ?card|identity|\btax/i));
  // Screening searches for each of several numbers.
  const joined = (list: Identifier[]): string | undefined => list.map(({ id }) => id).join('; ') || undefined;
  return {
    properties: {
      passportNumber: joined(passports),
      idNumber: joined(idNumbers),
      [FLAGS]: politicalExposure?.status === 'isPep' ? PEP_FLAG : undefined,
    },
    leftOut: others.filter((each) => !idNumbers.includes(each)),
  };
}

/** A statement can add a flag, and removes none that the record has. */
export function withKnownFlags(given: Properties, known: Properties): Properties {
  const [added, kept] = [given[FLAGS], known[FLAGS]];
  if (typeof added !== 'string' || typeof kept !== 'string') return given;
  return { ...given, [FLAGS]: unique([...choicesOf(kept), ...choicesOf(added)]).join('|') };
}

export function personalDetails(
  text: (datakey: string) => string | undefined,
): Pick<Details, 'identifiers' | 'politicalExposure'> {
  const numbers = (datakey: string, schemeName: string): Identifier[] =>
    text(datakey)
      ?.split('; ')
      .map((id) => ({ id, schemeName })) ?? [];
  const identifiers = [...numbers('passportNumber', 'Passport'), ...numbers('idNumber', 'Identity number')];
  return {
    identifiers: identifiers.length > 0 ? identifiers : undefined,
    politicalExposure: choicesOf(text(FLAGS) ?? '').includes(PEP_FLAG) ? { status: 'isPep' } : undefined,
  };
}
