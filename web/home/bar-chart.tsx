import { Text } from '@mantine/core';
import type { CSSProperties, ReactNode } from 'react';
import { Link } from 'react-router';
import type { Read } from '../api/hooks.ts';
import type { Tone } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';

export interface Bar {
  label: string;
  count: number;
  /** The address of the list of items that the bar counts. */
  to: string;
  tone?: Tone;
}

function Bars({ bars, empty }: { bars: Bar[]; empty: string }): ReactNode {
  const most = Math.max(0, ...bars.map(({ count }) => count));
  if (most === 0) {
    return (
      <Text size="sm" c="dimmed" p="md">
        {empty}
      </Text>
    );
  }
  return (
    <ul className="bars" style={{ '--figure': `${formatNumber(most).length + 0.5}ch` } as CSSProperties}>
      {bars.map(({ label, count, to, tone = 'busy' }) => (
        <li key={label}>
          <Link to={to}>
            <span>{label}</span>
            <span
              className="bar"
              style={{ width: count && `max(3px, ${(100 * count) / most}%)`, background: `var(--${tone})` }}
            />
            <b>{formatNumber(count)}</b>
          </Link>
        </li>
      ))}
    </ul>
  );
}

interface Props<T> {
  title: string;
  read: Read<T>;
  bars: (data: T) => Bar[];
  empty: string;
  /** Above the bars. */
  note?: ReactNode;
}

/** A list of links, each with its figure in text, so the bars themselves are only decoration. */
export function BarChart<T>({ title, read, bars, empty, note }: Props<T>): ReactNode {
  return (
    <Section title={title} flush>
      {note}
      <Loaded read={read} lines={3}>
        {(data) => <Bars bars={bars(data)} empty={empty} />}
      </Loaded>
    </Section>
  );
}
