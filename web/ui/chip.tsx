import type { ReactNode } from 'react';
import { inWords } from './format.ts';

export type Tone = 'good' | 'busy' | 'warn' | 'bad' | 'quiet';

const statuses: Record<Exclude<Tone, 'quiet'>, string> = {
  good: 'Active, Done, Completed, Compliant, Verified, Approved, Approve, Published, Onboarded, Low, No match, Closed, Search completed, Processed, Waived, Uploaded, Enabled, Delivered, Met, Passed',
  busy: 'Scheduled, In progress, Onboarding, Onboarding in progress, Maintenance in progress, Review in progress, In review, Open, Searching, Processing, Draft, Running, Sending',
  warn: 'Paused, Approaching due, Pending, Medium, Unresolved, Approval pending, Waive requested, Deferral requested, Deferred, Pending offboarding, Offboarding, Completed overdue, Send back, Overridden, Missing, Refer',
  bad: 'Error, Failed, Overdue, Rejected, Reject, High, Very high, Match, Search failed, Return failed, Expired, Sanctioned, Timed out',
};

const tones = new Map(
  Object.entries(statuses).flatMap(([tone, words]) => words.split(', ').map((word) => [word, tone as Tone])),
);

export function toneOf(status: string): Tone {
  return tones.get(inWords(status)) ?? 'quiet';
}

export function Chip({ tone = 'quiet', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className="chip" data-tone={tone}>
      {children}
    </span>
  );
}

/** A status of the API's, in words and in the colour that it has everywhere. */
export function Status({ of }: { of: string | null | undefined }): ReactNode {
  return of ? <Chip tone={toneOf(of)}>{inWords(of)}</Chip> : '–';
}
