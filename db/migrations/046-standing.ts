/** A query that gives the ids of the entities which a changed row is about. `row` is `new` or `old`. */
type About = (row: string) => string;

const column =
  (name: string): About =>
  (row) =>
    `select ${row}.${name}`;
const screened: About = (row) =>
  `select entity_id from screening_entities where id = ${row}.screening_entity_id and entity_id is not null`;
const wholeBook: About = () => 'select null::uuid';

interface Watch {
  about: About;
  /** An update counts only if it changes one of these. With none, every update does. */
  changing?: (row: string) => string;
  tenant?: (row: string) => string;
  urgent?: true;
  updatesOnly?: true;
}

function watch(table: string, { about, changing, tenant, urgent, updatesOnly }: Watch): string {
  const note = (row: string): string => `insert into standing_changes (tenant_id, entity_id, urgent)
      select ${tenant?.(row) ?? `${row}.tenant_id`}, id, ${urgent ? 'true' : 'false'} from (${about(row)}) about (id);`;
  const run = `execute function note_standing_of_${table}();`;
  return `
create function note_standing_of_${table}() returns trigger language plpgsql as $$
begin
  if tg_op = 'DELETE' or tg_nargs > 0 then ${note('old')} else ${note('new')} end if;
  return null;
end $$;
create trigger standing_on_update after update on ${table} for each row
  ${changing ? `when ((${changing('old')}) is distinct from (${changing('new')}))` : ''} ${run}
${updatesOnly ? '' : `create trigger standing_on_insert_or_delete after insert or delete on ${table} for each row ${run}`}`;
}

const columns =
  (...names: string[]) =>
  (row: string): string =>
    names.map((name) => `${row}.${name}`).join(', ');

export default `
-- A restriction outlasts its cause. Only lifting ends it.
create table restrictions (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  entity_id uuid not null references entities,
  cause text not null,
  key text,
  party_id uuid not null references entities,
  source text,
  journey_id uuid references journeys,
  imposed_by uuid,
  imposed_at timestamptz not null,
  reason text,
  lifting jsonb,
  spent boolean not null
);
create index on restrictions (entity_id);
create index on restrictions (party_id);
create unique index on restrictions (entity_id, key) where not spent;
create index on restrictions (tenant_id) where not spent;

-- What has followed a rejected review or alert.
create table follow_ups (
  journey_id uuid primary key references journeys,
  tenant_id uuid not null references tenants,
  entity_id uuid not null references entities,
  -- Null while the next journey asks what follows.
  follows text,
  next_journey_id uuid not null references journeys,
  chosen_by uuid,
  reason text
);
create index on follow_ups (next_journey_id);
create index on follow_ups (entity_id);

-- The latest assessment of each client. It is derived, and is written only when it changes.
create table standings (
  entity_id uuid primary key references entities,
  tenant_id uuid not null references tenants,
  standing text not null,
  restricted boolean not null,
  kinds text[] not null,
  gaps jsonb not null,
  -- When the standing last changed.
  since timestamptz not null,
  next_change_at timestamptz,
  -- The rejected journeys that need a follow-up.
  unfollowed uuid[] not null
);
create index on standings (tenant_id, standing, entity_id);
create index on standings (tenant_id, next_change_at) where next_change_at is not null;
create index on standings (tenant_id) where unfollowed <> '{}';

-- The rules that each tenant's book was last judged by. Whoever writes the tenant's standings locks this row.
create table standing_books (
  tenant_id uuid primary key references tenants,
  version integer not null,
  rules_hash text not null,
  -- When a version that is approved for a later date takes effect.
  rules_until timestamptz,
  -- The last entity that the pass over the whole book has reached. It is null between passes.
  after_id uuid
);

-- The entities whose records have changed. With no entity, the rules may have.
create table standing_changes (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  entity_id uuid,
  urgent boolean not null,
  noted_at timestamptz not null default now()
);
create index on standing_changes (tenant_id, urgent desc, id);

-- The clients at and below those entities, each once.
create table standing_queue (
  entity_id uuid primary key,
  tenant_id uuid not null,
  urgent boolean not null,
  noted_at timestamptz not null
);
create index on standing_queue (tenant_id, urgent desc, noted_at);

-- Every table that an assessment reads notes its own changes, so no operation can forget to.
${watch('entities', { about: column('id'), changing: columns('version', 'offboarded_at') })}
${watch('associations', { about: (row) => `select ${row}.source_id union select ${row}.target_id` })}
create trigger standing_on_move after update on associations for each row
  when ((old.source_id, old.target_id) <> (new.source_id, new.target_id)) execute function note_standing_of_associations('old');
${watch('association_changes', {
  about: (row) => `select entity_id from journeys where id = ${row}.journey_id`,
  tenant: (row) => `(select tenant_id from journeys where id = ${row}.journey_id)`,
})}
${watch('journeys', {
  about: (row) =>
    `select ${row}.entity_id union select entity_id from documents where journey_id = ${row}.id`,
  changing: columns('ended_at'),
})}
${watch('documents', { about: column('entity_id') })}
${watch('document_requirements', { about: column('entity_id'), changing: columns('history'), updatesOnly: true })}
${watch('products', { about: column('entity_id') })}
${watch('reviews', { about: column('entity_id'), changing: columns('due_at', 'journey_id') })}
${watch('screening_entities', {
  about: (row) => `select ${row}.entity_id where ${row}.entity_id is not null`,
  changing: columns('monitoring'),
  updatesOnly: true,
})}
${watch('screening_monitors', { about: screened, changing: columns('wanted', 'stale', 'approval', 'failure') })}
${watch('screening_party_hits', { about: screened, changing: (row) => `${row}.status, ${row}.found_by = '{}'` })}
${watch('screening_decisions', { about: screened, urgent: true })}
${watch('restrictions', { about: column('entity_id'), urgent: true })}
${watch('follow_ups', { about: column('entity_id'), urgent: true })}
${watch('tenants', { about: wholeBook, tenant: columns('id'), changing: columns('catalog_stamp', 'settings'), updatesOnly: true })}
${watch('lists', { about: wholeBook, changing: columns('version', 'restricts') })}
${watch('screening_providers', { about: wholeBook, changing: columns('content') })}
`;
