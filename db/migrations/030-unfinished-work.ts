export default `
-- What the reconciler reads: small beside the tables, which keep all that was ever done.
create index on journeys (id) where ended_at is null;
create index on screening_searches (batch_id) where due_at is not null;
create index on reports (id) where status = 'InProgress';
create index on external_requests (id) where status = 'InProgress';
create index on screening_searches (batch_id) where status = 'Search Failed';

alter table wakeups add column created_at timestamptz not null default now();
`;
