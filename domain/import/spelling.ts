import { fault, invalid, type Fault } from '../refusal.ts';
import { quote } from '../wording.ts';
import { assumptionOf, dateOrders, dateReadings, readDate, type DateOrder } from './dates.ts';
import type { ImportField } from './fields.ts';
import type { Column, FileRow } from './import.ts';
import { decimalSigns, numberReadings } from './numbers.ts';

/** Learns from every value of a column how it is spelled. */
export interface Survey {
  see: (row: FileRow) => void;
  /** The column with its spelling, or a refusal where its values leave that open. */
  conclude: () => { column: Column; warnings: Fault[] };
}

interface Evidence<S> {
  add: (text: string, line: number, readings: [S, string][]) => void;
  /** Undefined where no value needs a choice. */
  settle: () => S | undefined;
}

function evidence<S>(spellings: readonly S[], refuse: (doubt: string) => Error): Evidence<S> {
  let possible = spellings;
  /** The first value that two spellings read differently. */
  const doubts = new Map<string, { between: S[]; text: string }>();
  return {
    add(text, line, readings) {
      if (readings.length > 0)
        possible = possible.filter((each) => readings.some(([other]) => other === each));
      for (const [at, [one, first]] of readings.entries()) {
        for (const [other, second] of readings.slice(at + 1)) {
          const between = [one, other];
          if (first === second || doubts.has(between.join())) continue;
          doubts.set(between.join(), {
            between,
            text: `${quote(text)} on line ${line} can be ${first} or ${second}`,
          });
        }
      }
    },
    settle() {
      // With none possible the column mixes spellings, and then no value tells anything about another.
      const open = [...doubts.values()].find(
        ({ between }) => possible.length === 0 || between.every((each) => possible.includes(each)),
      );
      if (open) throw refuse(`${open.text}, and the column's other values do not settle which.`);
      return doubts.size > 0 ? possible[0] : undefined;
    },
  };
}

function dateSurvey(column: Column, header: string, latest: string): Survey {
  const orders = evidence<DateOrder>(dateOrders, (doubt) =>
    invalid(
      'dateOrder',
      'AMBIGUOUS_DATE',
      `in ${quote(header)}, ${doubt} Give --date-order (the parameter "dateOrder"): DMY, MDY or YMD.`,
    ),
  );
  const examples = new Map<string, { line: number; text: string }>();
  return {
    see({ line, cells }) {
      const text = cells[column.place] ?? '';
      const readings = text === '' ? [] : dateReadings(text, latest);
      if (!column.dateOrder) orders.add(text, line, readings);
      const assumption = readings.length > 0 && assumptionOf(text);
      if (assumption && !examples.has(assumption)) examples.set(assumption, { line, text });
    },
    conclude() {
      const dateOrder = column.dateOrder ?? orders.settle();
      const warnings = [...examples].flatMap(([assumption, { line, text }]) => {
        const date = dateOrder ? readDate(text, dateOrder, latest) : dateReadings(text, latest)[0]?.[1];
        const rule =
          assumption === 'serial'
            ? "numbers, which are read as a spreadsheet's count of days"
            : `years of two digits, which are read as the hundred years up to ${latest}`;
        const example = date ? `: ${quote(text)} on line ${line} is ${date}` : '';
        return fault('file', 'DATE_ASSUMED', `${quote(header)} has ${rule}${example}.`);
      });
      return { column: { ...column, dateOrder }, warnings };
    },
  };
}

function numberSurvey(column: Column, header: string): Survey {
  const signs = evidence(decimalSigns, (doubt) =>
    invalid(
      'decimal',
      'AMBIGUOUS_NUMBER',
      `in ${quote(header)}, ${doubt} Give --decimal (the parameter "decimal"): point or comma.`,
    ),
  );
  return {
    see({ line, cells }) {
      const text = cells[column.place] ?? '';
      if (text !== '' && !column.decimal) signs.add(text, line, numberReadings(text));
    },
    conclude: () => ({ column: { ...column, decimal: column.decimal ?? signs.settle() }, warnings: [] }),
  };
}

export function surveyOf(column: Column, header: string, { type, latest }: ImportField): Survey {
  if (type === 'date') return dateSurvey(column, header, latest);
  if (type === 'number') return numberSurvey(column, header);
  return { see: () => undefined, conclude: () => ({ column, warnings: [] }) };
}
