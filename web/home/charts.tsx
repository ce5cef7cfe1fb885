import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { deadlineLabels } from '../journeys/deadlines.ts';
import { periodLabels } from '../reviews/periods.ts';
import { useCan } from '../session/session.ts';
import { toneOf, type Tone } from '../ui/chip.tsx';
import { BarChart } from './bar-chart.tsx';
import { BookCharts } from './book.tsx';

const urgency: Record<string, Tone> = {
  Overdue: 'bad',
  WithinDay: 'warn',
  WithinMonth: 'warn',
  Later: 'quiet',
  Paused: 'quiet',
};

const address = (path: string, filters: Record<string, string>): string =>
  `${path}?${new URLSearchParams(filters).toString()}`;

export function Charts(): ReactNode {
  const can = useCan();
  const every = { every: 60_000 };
  const ifPermitted = (permission: string): object | null => (can(permission) ? {} : null);
  const journeys = useGet('/api/v1/dashboard/journeys', ifPermitted('JourneyAccess'), every);
  const risk = useGet('/api/v1/dashboard/risk', ifPermitted('EntityDataAccessAndSearch'), every);
  const matches = useGet('/api/v1/dashboard/matches', ifPermitted('ScreeningAccess'), every);
  const reviews = useGet('/api/v1/dashboard/reviews', ifPermitted('ReviewAccess'), every);
  return (
    <div className="charts">
      <BookCharts />
      {journeys.isEnabled && (
        <>
          <BarChart
            title="SLA breaches"
            read={journeys}
            empty="No journey is waiting."
            bars={({ deadlines }) =>
              deadlines.map(({ deadline, count }) => ({
                label: deadlineLabels[deadline],
                count,
                tone: urgency[deadline],
                to: address('/journeys', { deadline }),
              }))
            }
          />
          <BarChart
            title="Journeys by stage"
            read={journeys}
            empty="No journey is waiting."
            bars={({ stages }) =>
              stages.map(({ stage, count }) => ({ label: stage, count, to: address('/journeys', { stage }) }))
            }
          />
        </>
      )}
      {matches.isEnabled && (
        <BarChart
          title="Open matches"
          read={matches}
          empty="No matches are waiting for a decision."
          bars={(all) =>
            all.map(({ category, count }) => ({
              label: category ?? 'No category',
              count,
              tone: /sanction/i.test(category ?? 'sanction') ? 'bad' : 'warn',
              to: '/screening',
            }))
          }
        />
      )}
      {risk.isEnabled && (
        <BarChart
          title="Risk mix"
          read={risk}
          empty="There are no clients yet."
          bars={(all) =>
            all.map(({ riskCategory, count }) => ({
              label: riskCategory ?? 'Not rated',
              count,
              tone: toneOf(riskCategory ?? ''),
              to: address('/clients', { risk: riskCategory ?? 'unrated', status: 'current' }),
            }))
          }
        />
      )}
      {reviews.isEnabled && (
        <BarChart
          title="Reviews due"
          read={reviews}
          empty="No review is scheduled."
          bars={(all) =>
            all.map(({ due, count }) => ({
              label: periodLabels[due],
              count,
              tone: urgency[due],
              to: address('/reviews', { due }),
            }))
          }
        />
      )}
    </div>
  );
}
