export default `
-- The expression is that of riskCategory in db/overview/clients.ts.
create index on entities (tenant_id, (coalesce(risk -> 'override', risk -> 'calculated') ->> 'category'));
create index on entities (tenant_id) where offboarded_at is not null;
create index on journeys (tenant_id, started_at, id);
create index on journeys (tenant_id, type, status);
create index on journeys (tenant_id, started_at, id) where ended_at is null;
create index on reviews (tenant_id, due_at, id);
create index on screening_matches (batch_id) where status = 'Unresolved';
`;
