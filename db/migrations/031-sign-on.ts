export default `
create table sign_on (
  tenant_id uuid primary key references tenants,
  settings jsonb not null,
  sealed_secret bytea not null
);

create table user_identities (
  tenant_id uuid not null references tenants,
  issuer text not null,
  subject text not null,
  user_id uuid not null references users,
  primary key (tenant_id, issuer, subject),
  unique (user_id, issuer)
);

alter table sessions add column by_password boolean not null default true;
`;
