import type { GapKind, Standing } from '../../domain/standing/gap.ts';
import type { Tone } from '../ui/chip.tsx';

/** The gravest first. */
export const standingLabels: Record<Standing, string> = {
  Restricted: 'Restricted',
  NeedsAttention: 'Needs attention',
  InOrder: 'In order',
  NotOnboarded: 'Not onboarded',
  Declined: 'Declined',
  Offboarded: 'Offboarded',
};

export const standingTones: Record<Standing, Tone> = {
  Restricted: 'bad',
  NeedsAttention: 'warn',
  InOrder: 'good',
  NotOnboarded: 'quiet',
  Declined: 'quiet',
  Offboarded: 'quiet',
};

export const gapLabels: Record<GapKind, string> = {
  // A restriction by hand has this kind too, and that client is on no list.
  Sanctioned: 'Sanction or restriction',
  OpenMatch: 'Open match',
  NotScreened: 'Not screened',
  RiskOutOfDate: 'Risk out of date',
  ReviewOverdue: 'Review overdue',
  Ownership: 'Ownership',
  MissingData: 'Missing data',
  MissingDocument: 'Missing document',
  ExpiredDocument: 'Expired document',
  ExpiringDocument: 'Document expires soon',
};

export function gapToneOf(kind: GapKind): Tone {
  if (kind === 'ExpiringDocument') return 'quiet';
  return kind === 'Sanctioned' ? 'bad' : 'warn';
}
