// A workflow with a journey's updates and activities, all empty.
import {
  condition,
  defineUpdate,
  proxyActivities,
  proxyLocalActivities,
  setHandler,
} from '@temporalio/workflow';

const options = { startToCloseTimeout: '30s' };

export async function bare(updates, activities) {
  let done = 0;
  setHandler(defineUpdate('command'), async () => {
    await proxyLocalActivities(options).nothing();
    done++;
  });
  setHandler(defineUpdate('noActivity'), () => {});
  // As a journey asks what is due.
  await proxyLocalActivities(options).nothing();
  await condition(() => done >= updates);
  for (let n = 0; n < activities; n++) await proxyActivities(options).nothing();
}
