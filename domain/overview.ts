import { DateTime } from 'luxon';

/** Where an open journey stands against the earliest deadline among its tasks that are not paused. */
export const deadlines = ['Overdue', 'WithinDay', 'WithinWeek', 'Later', 'Paused'] as const;
export type Deadline = (typeof deadlines)[number];

/** When a review is due. Each period starts where the one before it ends. */
export const reviewPeriods = ['Overdue', 'WithinMonth', 'WithinQuarter', 'WithinYear', 'Later'] as const;
export type ReviewPeriod = (typeof reviewPeriods)[number];

/** The end of each period, in their order. */
export function endsOfReviewPeriods(now: string): string[] {
  const start = DateTime.fromISO(now, { zone: 'utc' });
  return [...[0, 1, 3, 12].map((months) => start.plus({ months }).toJSDate().toISOString()), 'infinity'];
}

export interface Slice {
  from: number;
  size: number;
}

export interface Listed<T> {
  items: T[];
  hasMore: boolean;
}

/** Asks for one row more than the page, since counting a whole book costs more than listing a page of it. */
export async function pageOf<T>(
  { from = 0, size = 50 }: Partial<Slice>,
  find: (slice: Slice) => Promise<T[]>,
): Promise<Listed<T>> {
  const rows = await find({ from, size: size + 1 });
  return { items: rows.slice(0, size), hasMore: rows.length > size };
}
