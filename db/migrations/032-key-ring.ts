export default `
alter table installation
  -- The generation that seals and signs, counted from 1, and the one that did before.
  add column active_generation integer not null default 1,
  add column former_generation integer,
  add column activated_at timestamptz not null default now();

-- The running processes, each with the latest generation that it could unwrap.
create table key_holders (
  id uuid primary key,
  generation integer not null,
  seen_at timestamptz not null
);
`;
