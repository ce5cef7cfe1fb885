export default `
-- Whether a confirmed match on the list restricts a client. Null leaves it to the entry's categories: a sanction does.
-- It outlasts the list's deletion, as the matches that were confirmed on the list do.
alter table lists add column restricts boolean;
`;
