import { routeList } from '../../scripts/lib/route-list.js';

test("each Fen-X route is written in full under its service, and Anteroom's own routes are left out", () => {
  const paths = {
    '/webhooks/v1/webhooks/{id}': { put: { summary: 'Change a webhook' }, get: { summary: 'Get a webhook' } },
    '/api/v1/tasks': { get: { summary: 'List tasks' } },
    '/webhooks/v1/webhooks': { post: { summary: 'Add a webhook' } },
    '/auditquery/api/v3/auditevent/resources': { post: { summary: 'List events' } },
  };
  expect(routeList({ paths }).split('\n')).toEqual([
    '## auditquery',
    '',
    '- `POST /auditquery/api/v3/auditevent/resources`: List events',
    '',
    '## webhooks',
    '',
    '- `POST /webhooks/v1/webhooks`: Add a webhook',
    '- `PUT /webhooks/v1/webhooks/{id}`: Change a webhook',
    '- `GET /webhooks/v1/webhooks/{id}`: Get a webhook',
  ]);
});
