import { useSearchParams } from 'react-router';

type Changes = Record<string, string | null | undefined>;

/** A page's filters, kept in its address so that it can be bookmarked. An empty value removes one. */
export function useFilters(): [Partial<Record<string, string>>, (changes: Changes) => void] {
  const [parameters, setParameters] = useSearchParams();
  const change = (changes: Changes): void => {
    const kept = Object.entries({ ...Object.fromEntries(new URLSearchParams(location.search)), ...changes });
    setParameters(
      kept.flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : [])),
      { replace: true, preventScrollReset: true },
    );
  };
  return [Object.fromEntries(parameters), change];
}
