import { own } from '../../domain/collections.ts';
import { cancel } from '../../domain/journeys/commands.ts';
import { runHooks, type Area } from '../plug-ins.ts';
import { offboardEntity } from './life-cycle.ts';
import { verifyEntity } from './verify-entity.ts';

/** The services that need only a journey and its draft. Other areas plug in the rest. */
export const serviceTasks: Area['serviceTasks'] = {
  verifyEntity: async (change, locked) => ({ draft: await verifyEntity(change, locked) }),

  async offboardEntity(change, { journey }) {
    await offboardEntity(change, journey);
    await runHooks('onOffboarded', change, journey);
    return {};
  },

  cancelJourney: async ({ now }, { journey }, { name, properties }) => ({
    journey: cancel(journey, { by: null, reason: own(properties, 'reason') ?? name }, now),
  }),
};
