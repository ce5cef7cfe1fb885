import { Button, Group, Table, Text, VisuallyHidden } from '@mantine/core';
import type { MouseEvent, ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { Empty } from './states.tsx';

export interface Column<T> {
  title: string;
  cell: (row: T) => ReactNode;
  width?: number | string;
  align?: 'right' | 'center';
  /** Shown in place of the title, which screen readers still get. Null shows nothing. */
  heading?: ReactNode;
}

interface Props<T> {
  rows: readonly T[];
  /** One that is `false` is left out. */
  columns: (Column<T> | false)[];
  keyOf: (row: T, index: number) => string | number;
  /** Where a click on a row leads. For the keyboard, one of its cells must be a link or a button too. */
  to?: (row: T) => string;
  onOpen?: (row: T) => void;
  empty?: ReactNode;
}

export function DataTable<T>({ rows, columns, keyOf, to, onOpen, empty }: Props<T>): ReactNode {
  const navigate = useNavigate();
  const shown = columns.filter((column) => column !== false);
  const opens = Boolean(to ?? onOpen);
  if (rows.length === 0)
    return typeof empty === 'object' ? empty : <Empty title={String(empty ?? 'Nothing here')} />;

  const open = (row: T, { target, currentTarget }: MouseEvent): void => {
    const element = target as Element;
    // A dialog's clicks bubble to the row that opened it.
    if (!currentTarget.contains(element) || element.closest('a, button, input, label')) return;
    if (getSelection()?.isCollapsed === false) return;
    if (to) void navigate(to(row));
    onOpen?.(row);
  };
  return (
    <div style={{ overflowX: 'auto' }} tabIndex={0}>
      <Table
        className="data-table"
        highlightOnHover={opens}
        horizontalSpacing="md"
        borderColor="var(--line)"
        fz="sm"
      >
        <Table.Thead>
          <Table.Tr>
            {shown.map(({ title, heading, width, align }, index) => (
              <Table.Th key={index} w={width} ta={align}>
                {heading === undefined ? title : <VisuallyHidden>{title}</VisuallyHidden>}
                {heading}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row, position) => (
            <Table.Tr
              key={keyOf(row, position)}
              data-opens={opens || undefined}
              onClick={(event) => open(row, event)}
            >
              {shown.map(({ cell, align }, index) => (
                <Table.Td key={index} ta={align}>
                  {cell(row) ?? '–'}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}

interface PagerProps {
  /** "1–25 of 4,210". */
  summary?: string;
  onPrevious?: (() => void) | false;
  onNext?: (() => void) | false;
}

export function Pager({ summary, onPrevious, onNext }: PagerProps): ReactNode {
  if (!summary && !onPrevious && !onNext) return null;
  const button = (label: string, onClick: PagerProps['onNext']): ReactNode => (
    <Button variant="default" size="xs" disabled={!onClick} onClick={onClick || undefined}>
      {label}
    </Button>
  );
  return (
    <Group justify="space-between" px="md" py="xs" style={{ borderTop: '1px solid var(--line)' }}>
      <Text size="xs" c="dimmed">
        {summary}
      </Text>
      {Boolean(onPrevious || onNext) && (
        <Group gap="xs">
          {button('Previous', onPrevious)}
          {button('Next', onNext)}
        </Group>
      )}
    </Group>
  );
}
