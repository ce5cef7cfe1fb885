import { TextInput } from '@mantine/core';
import { Search } from 'lucide-react';
import { useContext, useMemo, useState, type ReactNode } from 'react';
import { useFilters } from '../ui/address.ts';
import { Pages, usePage } from '../ui/list.tsx';
import { ReadOnly } from './inputs.tsx';

export interface IndexedRow<T> {
  row: T;
  /** Its place among all of the rows. */
  index: number;
}

interface Grid<T> {
  shown: IndexedRow<T>[];
  isFiltered: boolean;
  finder: ReactNode;
  pager: ReactNode;
  /** Ends the search, and turns to the page of this row. */
  turnTo: (index: number) => void;
}

/** One page of a long list that the browser holds. `textOf` is what is searched, and must be stable. */
export function useGrid<T>(rows: readonly T[], textOf: (row: T) => string): Grid<T> {
  const [{ find = '' }, setFilters] = useFilters();
  const [typed, setTyped] = useState(find);
  const { from: wanted, size } = usePage();
  const found = useMemo(() => {
    const sought = find.toLowerCase();
    const all = rows.map((row, index) => ({ row, index }));
    return sought ? all.filter(({ row }) => textOf(row).toLowerCase().includes(sought)) : all;
  }, [rows, find, textOf]);
  // The current page may no longer exist after rows are removed.
  const from = Math.min(wanted, Math.max(0, Math.ceil(found.length / size) - 1) * size);
  const shown = found.slice(from, from + size);
  const show = (text: string, page: number): void => {
    setTyped(text);
    setFilters({ find: text, page: page > 1 ? String(page) : null });
  };
  return {
    shown,
    isFiltered: find !== '',
    turnTo: (index) => show('', Math.floor(index / size) + 1),
    finder: (
      <TextInput
        aria-label="Find a value"
        placeholder="Find"
        w={200}
        leftSection={<Search size={14} />}
        value={typed}
        onChange={({ target }) => show(target.value, 1)}
      />
    ),
    pager: (
      <Pages
        page={{ from, size }}
        shown={shown.length}
        hasMore={from + size < found.length}
        total={found.length}
      />
    ),
  };
}

interface CellProps {
  label: string;
  value: string | undefined;
  onChange: (text: string) => void;
  /** Returns an error message if the text is invalid. */
  refuse?: (text: string) => string | undefined;
}

/** Calls `onChange` only on Enter or blur, so that typing neither moves the row nor slows a long list. */
export function Cell({ label, value = '', onChange, refuse }: CellProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [error, setError] = useState<string>();
  if (useContext(ReadOnly)) return value || '–';
  const finish = (): void => {
    const text = typed?.trim() ?? value;
    const cause = text === value ? undefined : refuse?.(text);
    setError(cause);
    if (cause) return;
    setTyped(undefined);
    if (text !== value) onChange(text);
  };
  return (
    <TextInput
      miw={120}
      aria-label={label}
      value={typed ?? value}
      error={error}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={finish}
      onKeyDown={({ key }) => key === 'Enter' && finish()}
    />
  );
}
