export default `
alter table entities add risk jsonb;
alter table entity_versions add risk jsonb;
alter table entity_drafts add risk jsonb;

-- The latest result of each calculateRisk task.
create table risk_assessments (
  task_id uuid primary key references journey_steps,
  journey_id uuid not null references journeys,
  assessed_at timestamptz not null,
  models jsonb not null,
  assessment jsonb not null
);
`;
