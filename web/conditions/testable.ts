import { createContext, useContext } from 'react';
import { useDictionary, type Definition, type PolicyKind } from '../forms/dictionary.ts';

/** A field that a condition can test. */
export interface Testable extends Pick<Definition, 'datakey' | 'name' | 'type'> {
  lookupId?: string | null;
  /** The field's choices, if they do not come from a lookup. */
  choices?: string[];
  /** The fields of a data group. */
  fields?: Testable[];
}

export interface Source {
  /** Absent for the record's own data. */
  dataSource?: string;
  label: string;
  fields: Testable[];
}

/** What a condition can see, beyond the active policies. */
export interface ConditionScope {
  /** Whose data the condition reads; by default a client's. */
  kind?: PolicyKind;
  /** The fields of the draft that is being edited. They take precedence over the active ones. */
  fields?: Testable[];
  /** In a data group: the fields of the row. */
  row?: Testable[];
}

/** In the journey builder: the results of tasks that a step's conditions can read. */
export const TaskResults = createContext<Testable[]>([]);

const fact = (
  datakey: string,
  name: string,
  type: Testable['type'] = 'text',
  choices?: string[],
): Testable => ({
  ...{ datakey, name, type, choices },
});

function distinct(fields: Testable[]): Testable[] {
  const seen = new Set<string>();
  return fields.filter(({ datakey }) => !seen.has(datakey) && seen.add(datakey));
}

export function useSources({ kind = 'policy', fields = [], row }: ConditionScope): Source[] {
  const client: Testable[] = useDictionary().fields;
  const products: Testable[] = useDictionary('productPolicy').fields;
  const own = distinct([...fields, ...useDictionary(kind).fields]);
  const results = useContext(TaskResults);
  const single = (all: Testable[]): Testable[] => all.filter(({ type }) => type !== 'dataGroup');
  const metadata = [
    fact('entityType', 'Entity type', 'select', ['Company', 'Individual', 'Other']),
    fact('riskCategory', 'Risk category'),
    fact('riskLevel', 'Risk level'),
  ];
  const ofRow = row ? [{ dataSource: 'currentDataGroupItem', label: 'This row', fields: row }] : [];
  if (kind !== 'policy') {
    return [
      ...ofRow,
      { label: kind === 'dealPolicy' ? 'The deal' : 'The product', fields: own },
      { dataSource: 'relatedClient', label: 'The client', fields: client },
    ];
  }
  const changed = own.map(({ datakey }) => datakey);
  return [
    ...ofRow,
    { label: 'The client', fields: distinct([...metadata, ...own]) },
    ...(results.length > 0 ? [{ dataSource: 'taskResult', label: 'Task result', fields: results }] : []),
    {
      dataSource: 'currentJourneys',
      label: 'Journeys',
      fields: [fact('inProgressJourneyTypes', 'Types of the open journeys', 'multiselect')],
    },
    {
      dataSource: 'screening',
      label: 'Screening',
      fields: [fact('screeningFindings', 'Findings', 'multiselect')],
    },
    {
      dataSource: 'entityAssociation',
      label: 'As a related party',
      fields: [
        fact('type', 'Association type'),
        fact('ownershipPercentage', 'Ownership percentage', 'number'),
        fact('controlPercentage', 'Control percentage', 'number'),
      ],
    },
    {
      dataSource: 'relatedProducts',
      label: 'Any product',
      fields: [fact('productId', 'Product'), ...single(products)],
    },
    {
      dataSource: 'eventIngress',
      label: 'Incoming event',
      fields: [
        fact('eventType', 'Event type'),
        fact('eventSubtype', 'Event subtype'),
        fact('source', 'Source'),
      ],
    },
    {
      dataSource: 'changedFields',
      label: 'Changed in the draft',
      fields: [fact('changedFields', 'Datakeys', 'multiselect', changed), ...own],
    },
  ];
}
