import { apply, companyApplication } from '../support/applications.ts';
import { colleague, inspect, sees, signedIn } from '../support/browser.ts';
import { newTenant } from '../support/client.ts';
import { withList } from '../support/screening.ts';

test("a journey's page says what became of its application, and why", async () => {
  const api = await withList(await newTenant());
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  const open = async (application: object) =>
    page.goto(`/journeys/${(await apply(api, application)).journeyId}`);

  await open(companyApplication());
  await sees(page, 'Approved with no person, by the rule');
  await sees(page, 'Low risk and no hits');
  await inspect(page, 'application-approved');

  await open(companyApplication({}, { dateOfBirth: undefined }));
  await sees(page, 'Needs information');
  await sees(page, 'ada, dateOfBirth: is mandatory and is missing.');
  await inspect(page, 'application-incomplete');

  await open(companyApplication({}, { clientFlags: 'Politically Exposed' }));
  await sees(page, 'A related party is, or was, of high risk.');
  await inspect(page, 'application-referred');

  await page.goto('/clients');
  await inspect(page, 'application-clients');
});
