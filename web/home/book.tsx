import type { ReactNode } from 'react';
import type { Standing } from '../../domain/standing/gap.ts';
import { CatchingUp } from '../standing/catching-up.tsx';
import { useBook } from '../standing/use-standing.ts';
import { gapLabels, gapToneOf, standingLabels, standingTones } from '../standing/words.ts';
import { BarChart } from './bar-chart.tsx';

/** The clients by standing, and by kind of gap. */
export function BookCharts(): ReactNode {
  const book = useBook();
  if (!book.isEnabled) return null;
  const note = <CatchingUp what="these counts" />;
  return (
    <>
      <BarChart
        title="Clients by standing"
        read={book}
        note={note}
        empty="No client has been assessed yet."
        bars={({ standings }) =>
          (Object.keys(standingLabels) as Standing[]).map((standing) => ({
            label: standingLabels[standing],
            count: standings.find((each) => each.standing === standing)?.count ?? 0,
            tone: standingTones[standing],
            to: `/clients?standing=${standing}`,
          }))
        }
      />
      <BarChart
        title="Clients by gap"
        read={book}
        note={note}
        empty="No gap has been found among onboarded or restricted clients."
        bars={({ gapKinds }) =>
          gapKinds
            .filter(({ count }) => count > 0)
            .map(({ kind, count }) => ({
              label: gapLabels[kind],
              count,
              tone: gapToneOf(kind),
              to: `/clients?gap=${kind}`,
            }))
        }
      />
    </>
  );
}
