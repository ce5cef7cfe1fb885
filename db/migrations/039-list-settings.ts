export default `
alter table lists
  -- For the entries to which a file gives no category.
  add column category text,
  -- Release 0.1.0 kept an upload's category only in the entries, which are gzipped, so SQL cannot read it.
  add column category_unknown boolean not null default false,
  -- The interval of the source that was last removed, for the next source.
  add column last_every_hours integer;

update lists set
  category = source->>'category',
  category_unknown = version is not null and source->>'category' is null,
  source = source - 'category';
`;
