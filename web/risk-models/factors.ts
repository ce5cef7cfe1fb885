import { useDictionary } from '../forms/dictionary.ts';

/** What a factor can read: a client's field, a field of a data group, or what screening has confirmed. */
export function useFactorOptions(): { value: string; label: string }[] {
  const fields = useDictionary().fields.flatMap(({ datakey, name, type, fields: cells }) =>
    type === 'dataGroup'
      ? cells.map((cell) => ({ value: `${datakey}.${cell.datakey}`, label: `${name}: ${cell.name}` }))
      : { value: datakey, label: name },
  );
  const findings = { value: 'screeningFindings', label: 'Screening findings' };
  return [...fields.filter(({ value }) => value !== findings.value), findings];
}
