export default `
alter table clients
  add column dialect text not null default 'anteroom',
  -- The web pages that may call with this client's tokens, such as https://crm.example.com.
  add column origins text[] not null default '{}',
  -- Besides the sign-on's own client id, the audiences of the identity provider's tokens that it may exchange.
  add column audiences text[] not null default '{}';

-- A browser's preflight request names an origin, and no client.
create index on clients using gin (origins) where revoked_at is null;
`;
