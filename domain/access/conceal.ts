import { mapValues, nonEmpty, own, sameData, type Dict } from '../collections.ts';
import { isCollection, type Properties, type Value } from '../entities/properties.ts';
import { fault, type Fault } from '../refusal.ts';
import type { GroupAssessment, RiskAssessment } from '../risk/assess.ts';
import { isHiddenPath, type HiddenFields } from './hidden-fields.ts';

/** A row with nothing left to show is left out, and so is a collection without rows. */
export function concealValue(hidden: HiddenFields, datakey: string, value?: Value): Value | undefined {
  if (hidden.datakeys.has(datakey)) return undefined;
  const cells = hidden.cells.get(datakey);
  if (!cells || !isCollection(value)) return value;
  const rows = nonEmpty(
    mapValues(value.rows, (row) =>
      nonEmpty(mapValues(row, (text, key) => (cells.has(key) ? undefined : text))),
    ),
  );
  return rows && { ...value, rows };
}

export function concealProperties(hidden: HiddenFields, properties: Properties): Properties {
  return mapValues(properties, (value, datakey) => concealValue(hidden, datakey, value));
}

/** What another system has answered, by datakey. If it was `sent` a hidden field, it may repeat that under any key. */
export function concealAnswer(
  hidden: HiddenFields,
  sent: readonly string[],
  values: Dict<string> = {},
): Dict<string> {
  if (sent.some((datakey) => hidden.datakeys.has(datakey) || hidden.cells.has(datakey))) return {};
  return mapValues(values, (value, datakey) => (hidden.datakeys.has(datakey) ? undefined : value));
}

/** A record as one caller may see it. The API presents no other, and it must never be saved. */
export type Concealed<T extends { properties: Properties }> = T & { concealed: true };

export function concealRecord<T extends { properties: Properties }>(
  hidden: HiddenFields,
  record: T,
): Concealed<T> {
  return { ...record, properties: concealProperties(hidden, record.properties), concealed: true };
}

type Side = Dict<Value | null> | null;

/** The values of an event. A key that changed only where the caller cannot see is left out. */
export function concealChange(
  hidden: HiddenFields,
  before: Side,
  after: Side,
): { before: Side; after: Side } {
  const seen = (side: Side, datakey: string): Value | null =>
    concealValue(hidden, datakey, own(side ?? {}, datakey) ?? undefined) ?? null;
  const conceal = (side: Side): Side =>
    side &&
    mapValues(side, (value, datakey) => {
      if (!hidden.datakeys.has(datakey) && !hidden.cells.has(datakey)) return value;
      return sameData(seen(before, datakey), seen(after, datakey)) ? undefined : seen(side, datakey);
    });
  return { before: conceal(before), after: conceal(after) };
}

const ASK = 'Ask someone who holds its access layers.';

/** All faults of hidden fields become one, which says neither which field it is nor what is wrong. */
export function concealFaults(hidden: HiddenFields, faults: readonly Fault[]): Fault[] {
  const shown = faults.filter(({ field }) => !isHiddenPath(hidden, field));
  if (shown.length === faults.length) return shown;
  return [
    ...shown,
    fault('properties', 'HIDDEN_FIELD', `a field that you may not see needs attention. ${ASK}`),
  ];
}

/** A stored message names the datakeys whose values it quotes, so one that names a hidden one is withheld. */
export function concealMessage({ datakeys, cells }: HiddenFields, message: string): string {
  const marks = [...datakeys, ...[...cells.values()].flatMap((keys) => [...keys].map((key) => `.${key}`))];
  return marks.some((mark) => message.includes(mark))
    ? `The cause concerns a field that you may not see. ${ASK}`
    : message;
}

/** Without the factors that read a hidden field, and without the ratings of the groups that hold one. */
export function concealAssessment(hidden: HiddenFields, assessment: RiskAssessment): RiskAssessment {
  const shown = ({ riskFactorName }: { riskFactorName: string }): boolean =>
    !isHiddenPath(hidden, riskFactorName);
  const concealGroup = (group: GroupAssessment): GroupAssessment => {
    const seen = {
      ...group,
      riskFactorAssessments: group.riskFactorAssessments.filter(shown),
      childRiskFactorGroupAssessments: group.childRiskFactorGroupAssessments.map(concealGroup),
    };
    return sameData(seen, group) ? group : { ...seen, riskRating: null, weightedRiskRating: null };
  };
  return {
    ...assessment,
    riskFactorGroupAssessments: assessment.riskFactorGroupAssessments.map(concealGroup),
    unscoredValues: assessment.unscoredValues.filter(shown),
  };
}
