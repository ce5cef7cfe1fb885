export default `
alter table installation
  -- Every generation of keys, wrapped by the secret key. Without it, the secret key is the only data key.
  add column sealed_key_ring bytea,
  alter column sealed_signing_key drop not null,
  add check (num_nonnulls(sealed_key_ring, sealed_signing_key) = 1),
  -- The one that seals and signs, counted from 1, and the one that did before.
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
