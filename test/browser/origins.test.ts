import { colleague, signedIn } from '../support/browser.ts';
import { fenxClient, newTenant, requestToken } from '../support/client.ts';
import { standIn } from '../support/stand-in.ts';

test("a page on an API client's origin can use its token, and not the console's cookie", async () => {
  const api = await newTenant();
  const { baseUrl, tenantId } = api.connection;
  const blank = () => ({ headers: { 'Content-Type': 'text/html' }, body: '<title>A CRM</title>' });
  const [crm, other] = [await standIn(blank), await standIn(blank)];
  const { clientId, clientSecret } = (await fenxClient(api, { origins: [crm.url] })).connection;
  const form = { grant_type: 'client_credentials', client_id: clientId, client_secret: clientSecret };
  const token = (await requestToken(baseUrl, form)).body.access_token;
  const headers = {
    Authorization: `Bearer ${token}`,
    'X-TENANT-ID': tenantId,
    'Content-Type': 'application/json',
  };

  // Another port of one host is the same site, so the browser would send the cookie from there.
  const consolePage = await signedIn(api, await colleague(api, 'Ada', 'Administrators'));
  const storageState = await consolePage.context().storageState();
  const context = await consolePage.context().browser()!.newContext({ storageState });
  const page = await context.newPage();
  async function statusFrom(origin: string, path: string, request: RequestInit) {
    await page.goto(origin);
    const send = ([url, init]: any) =>
      fetch(url, init).then(
        ({ status }) => status,
        () => 'blocked',
      );
    return page.evaluate(send, [baseUrl + path, request]);
  }

  try {
    const [teams, addTeam] = ['/authorizationquery/api/team', '/authorizationcommand/api/team'];
    const adding = (name: string) => ({ method: 'POST', headers, body: JSON.stringify({ data: { name } }) });
    expect({
      read: await statusFrom(crm.url, teams, { headers }),
      command: await statusFrom(crm.url, addTeam, adding('From the CRM')),
      expired: await statusFrom(crm.url, teams, { headers: { ...headers, Authorization: 'Bearer old' } }),
      elsewhere: await statusFrom(other.url, addTeam, adding('From elsewhere')),
      cookie: await statusFrom(crm.url, teams, { credentials: 'include' }),
      cookieAtHome: await statusFrom(`${baseUrl}/docs/start.js`, teams, { credentials: 'include' }),
    }).toEqual({
      read: 200,
      command: 202,
      expired: 401,
      elsewhere: 'blocked',
      cookie: 'blocked',
      cookieAtHome: 200,
    });
    expect(
      (await api.get(teams)).map(({ name }: any) => name).filter((name: string) => name.startsWith('From')),
    ).toEqual(['From the CRM']);
  } finally {
    await context.close();
    for (const site of [crm, other]) site.stop();
  }
});
