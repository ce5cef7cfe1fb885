import { Counter, Histogram } from 'prom-client';

// No label holds a tenant, an id or anything else that users choose.

const buckets = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10];

export const requestSeconds = new Histogram({
  name: 'anteroom_http_request_duration_seconds',
  help: 'Requests that were answered, by the pattern of their route.',
  labelNames: ['method', 'route', 'status'],
  buckets,
});

export const activitySeconds = new Histogram({
  name: 'anteroom_activity_duration_seconds',
  help: "Attempts at a workflow's activities.",
  labelNames: ['activity', 'outcome'],
  buckets: [...buckets, 60, 600],
});

export const requestsShed = new Counter({
  name: 'anteroom_http_requests_shed_total',
  help: 'Requests refused because a tenant, or the whole process, had too many at once.',
  labelNames: ['limit'],
});
