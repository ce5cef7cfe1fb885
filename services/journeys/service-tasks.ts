import { own } from '../../domain/collections.ts';
import { cancel } from '../../domain/journeys/commands.ts';
import { mendedIn } from '../../domain/journeys/obstacles.ts';
import { offboardEntity } from '../entities/index.ts';
import { runHooks, type Area } from '../plug-ins.ts';
import { conflictFaults } from './task-kinds.ts';
import { verifyEntity } from './verify-entity.ts';

/** The services that need only a journey and its draft. Other areas plug in the rest. */
export const serviceTasks: Area['serviceTasks'] = {
  verifyEntity: {
    label: 'Verify the client',
    verifies: true,
    whatWouldStop: async (change, { draft }) =>
      mendedIn(['ConflictResolutionTask'], await conflictFaults(change, draft)),
    run: async (change, locked) => ({ draft: await verifyEntity(change, locked) }),
  },

  offboardEntity: {
    label: 'Offboard the client',
    verifies: false,
    async run(change, { journey }) {
      await offboardEntity(change, journey.entityId, journey.id);
      await runHooks('onOffboarded', change, journey);
      return {};
    },
  },

  cancelJourney: {
    label: 'Cancel the journey',
    verifies: false,
    run: async ({ now }, { journey }, { name, properties }) => ({
      journey: cancel(journey, { by: null, reason: own(properties, 'reason') ?? name }, now),
    }),
  },
};
