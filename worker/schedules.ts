import type { Temporal } from '../adapters/temporal/connection.ts';
import { ensureSchedule, type Schedule } from '../adapters/temporal/schedules.ts';

export const schedules: Schedule[] = [
  { name: 'reviews', workflowType: 'launchDueReviews', spec: { intervals: [{ every: '15m' }] } },
  { name: 'lists', workflowType: 'refreshDueLists', spec: { intervals: [{ every: '15m' }] } },
  { name: 'screening', workflowType: 'screeningRounds', spec: { intervals: [{ every: '15m' }] } },
  {
    name: 'nightly-screening',
    workflowType: 'nightlyScreening',
    spec: { calendars: [{ hour: 2 }], timezone: 'UTC' },
  },
  { name: 'reconciler', workflowType: 'reconcile', spec: { intervals: [{ every: '15m' }] } },
  { name: 'documents', workflowType: 'documentUpkeep', spec: { intervals: [{ every: '15m' }] } },
];

export async function ensureSchedules(temporal: Temporal): Promise<void> {
  for (const schedule of schedules) await ensureSchedule(temporal, schedule);
}
