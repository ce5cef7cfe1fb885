import { useGet } from '../api/hooks.ts';
import type { Fault } from '../api/problem.ts';
import { causeOf } from '../api/problem.ts';
import type { ResponseSchema } from '../api/types.ts';
import { inWords } from '../ui/format.ts';

export type Definition = ResponseSchema<'FieldDefinition'>;
export type PolicyKind = 'policy' | 'productPolicy' | 'dealPolicy';

export interface Dictionary {
  /** In the order of a form. */
  fields: Definition[];
  isLoading: boolean;
  definitionOf: (datakey: string) => Definition | undefined;
  /** A datakey that is no longer in any policy gets a label made from the key itself. */
  labelOf: (datakey: string) => string;
  /** A fault with the name of its field in place of the datakey. */
  formatFault: (fault: Fault) => string;
}

export function useDictionary(kind: PolicyKind = 'policy'): Dictionary {
  const { data: fields = [], isLoading } = useGet('/api/v1/fields', { kind }, { cached: true });
  const definitionOf = (key: string): Definition | undefined => fields.find(({ datakey }) => datakey === key);
  return {
    fields,
    isLoading,
    definitionOf,
    labelOf: (datakey) => definitionOf(datakey)?.name ?? inWords(datakey),
    formatFault(fault) {
      const name = definitionOf(fault.field.split('.')[0] ?? '')?.name;
      const cause = causeOf(fault);
      return name && !cause.includes(name) ? `${name}: ${cause}` : cause;
    },
  };
}

/** Empty while they load, so that no free input stands in for a list of choices and loses what is typed. */
export function useLookupValues(lookupId: string | null | undefined): string[] | undefined {
  const read = useGet('/api/v1/lookups/{lookupId}/values', lookupId ? { lookupId } : null, { cached: true });
  return read.isLoading ? [] : read.data;
}

/** The values of a lookup that the product knows by name. Empty where the tenant has no such lookup. */
export function useNamedLookup(name: string): string[] {
  const read = useGet('/lookupquery/api/lookup/name/{lookupName}', { lookupName: name }, { cached: true });
  return read.data?.values ?? [];
}
