import { Amount, described, Flag, Integer, Shape, type Static } from '../shapes/schema.ts';
import { DEFAULT_WARNING_DAYS } from '../standing/file.ts';

export const TenantSettings = Shape(
  {},
  {
    webhookRetrySeconds: described(
      { ...Amount, minimum: 0.01, maximum: 3_600, default: 120 },
      "The wait before a webhook's first retry. Each later one doubles it.",
    ),
    notificationDays: described(
      { ...Amount, minimum: 0.00001, maximum: 30, default: 30 },
      'How long a notification waits to be delivered.',
    ),
    reportSeconds: described(
      { ...Amount, minimum: 1, maximum: 3_600, default: 300 },
      'How long a report may run.',
    ),
    requireSecondPerson: described(
      Flag,
      'A person who switches off monitoring, lowers risk or puts off a review needs a second person to approve it.',
    ),
    documentWarningDays: described(
      { ...Integer(0, 730), default: DEFAULT_WARNING_DAYS },
      'How many days before it expires a mandatory document warns.',
    ),
    requireSecondApprover: described(Flag, 'Nobody approves a version that they wrote, edited or submitted.'),
  },
);
export type TenantSettings = Static<typeof TenantSettings>;
