import { journeyOf, launch, manual, publish, stage } from './cases.ts';
import { newClient, type Client } from './client.ts';

export const DECLINED = '/api/v1/screening/declined';
const TYPE = 'Short Onboarding';

interface Options {
  listing?: string;
  /** Runs while the onboarding is open. */
  prepare?: (journey: Awaited<ReturnType<typeof launch>>) => Promise<unknown>;
}

/** Takes an entity through an onboarding that has only a decision. */
export async function decideOnboarding(
  api: Client,
  entityId: string,
  outcome: string,
  options: Options = {},
) {
  const schemas = await api.get('/journeyquery/api/journey-schema/lite');
  const stages = [stage('S', [manual('Decide', { taskType: 'ReviewAndApprovalTask' })])];
  if (!schemas.some(({ name }: any) => name === TYPE))
    await publish(api, 'journeySchema', { name: TYPE, type: TYPE, stages });
  const journey = await launch(api, entityId, TYPE);
  await options.prepare?.(journey);
  const checked = journeyOf(await newClient(api), journey.id);
  const decision = { outcome, message: 'Forged passport', listing: options.listing };
  for (const { status, bytes } of [
    await checked.on('Decide', 'reviewOutcome', decision),
    await checked.complete('Decide'),
  ])
    if (status !== 202) throw new Error(`The decision gave ${status}: ${bytes}`);
  return journey;
}

export const decline = (api: Client, entityId: string, options?: Options) =>
  decideOnboarding(api, entityId, 'Reject', options);
