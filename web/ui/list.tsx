import { Group, Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { useFilters } from './address.ts';
import { formatNumber } from './format.ts';
import { Pager } from './table.tsx';

/** The page of a list that the address names. */
export function usePage(size = 25): { from: number; size: number } {
  const page = Number(useFilters()[0].page);
  return { from: Number.isInteger(page) && page > 1 && page < 1e6 ? (page - 1) * size : 0, size };
}

interface PagesProps {
  page: { from: number; size: number };
  shown: number;
  hasMore: boolean;
  total?: number;
}

export function Pages({ page: { from, size }, shown, hasMore, total }: PagesProps): ReactNode {
  const [, change] = useFilters();
  const current = from / size + 1;
  const count = total ?? (hasMore ? undefined : from + shown);
  const range = `${formatNumber(from + 1)}–${formatNumber(from + shown)}`;
  return (
    <Pager
      summary={shown > 0 ? range + (count === undefined ? '' : ` of ${formatNumber(count)}`) : undefined}
      onPrevious={from > 0 && (() => change({ page: current > 2 ? String(current - 1) : null }))}
      onNext={hasMore && (() => change({ page: String(current + 1) }))}
    />
  );
}

export function FilterBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <Group gap="xs" px="md" py="sm" style={{ borderBottom: '1px solid var(--line)' }}>
      {children}
    </Group>
  );
}

interface FilterProps {
  /** Its name in the address. */
  name: string;
  label: string;
  /** The label to show while nothing is chosen. */
  all: string;
  /** Labels by value, or values that are their own labels. */
  options: Record<string, string> | readonly string[];
  width?: number;
}

/** A dropdown that keeps its choice in the address, and goes back to the first page. */
export function Filter({ name, label, all, options, width = 160 }: FilterProps): ReactNode {
  const [{ [name]: chosen }, change] = useFilters();
  const labels = new Map<string, string>(
    Array.isArray(options) ? options.map((value: string) => [value, value]) : Object.entries(options),
  );
  // A bookmark may name what the options no longer have, and the list is still filtered by it.
  if (chosen && !labels.has(chosen)) labels.set(chosen, chosen);
  return (
    <Select
      aria-label={label}
      placeholder={all}
      w={width}
      clearable
      comboboxProps={{ width: 'max-content', position: 'bottom-start' }}
      data={[...labels].map(([value, text]) => ({ value, label: text }))}
      value={chosen ?? null}
      onChange={(value) => change({ [name]: value, page: null })}
    />
  );
}
