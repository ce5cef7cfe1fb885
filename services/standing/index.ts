import { hasEntities } from '../../db/standing/work.ts';
import { takesFollowUp } from '../../domain/journeys/life-cycle.ts';
import { FOLLOW_UP_TASK } from '../../domain/standing/journeys.ts';
import type { Change } from '../context.ts';
import type { Area } from '../plug-ins.ts';
import { followUpTask } from './follow-ups.ts';
import { reassessBookSteps, standingRoundsSteps } from './reassess-book.ts';
import { isRestricted, restrictBelow, restrictionBlocksOnboarding } from './record-restrictions.ts';
import { wakeStanding } from './wake.ts';

export { loadFile, loadFiles } from './files.ts';
export { chooseFollowUp } from './follow-ups.ts';
export { countBook, getStanding, standingsOf } from './read.ts';
export { reassessBook } from './reassess-book.ts';
export {
  decideOnListedParty,
  liftRestriction,
  listRestrictions,
  requireRestriction,
  restrictByHand,
} from './restrictions.ts';
export { loadRules } from './rules.ts';
export { wakeStanding } from './wake.ts';

async function wakeIfAnyClients(change: Change): Promise<void> {
  if (await hasEntities(change.db, change.caller.tenantId)) wakeStanding(change, 'soon');
}

/** Whether each client's file is in order today, restrictions, and what follows a rejection. */
export const standingArea: Area = {
  name: 'standing',
  taskKinds: { [FOLLOW_UP_TASK]: followUpTask },
  hooks: {
    onPublished: wakeIfAnyClients,
    onListChanged: wakeIfAnyClients,
    onMatchesDecided: restrictBelow,
    onAssociationsChanged: restrictBelow,
    async onVerified(change, before, after) {
      if (before.risk?.calculated?.category !== after.risk?.calculated?.category)
        wakeStanding(change, 'soon');
    },
    async onJourneyEnd(change, { type, status }) {
      wakeStanding(change, status === 'Cancelled' && takesFollowUp(type) ? 'now' : 'soon');
    },
    isRestricted,
    verificationFaults: restrictionBlocksOnboarding,
  },
  jobs: [reassessBookSteps, standingRoundsSteps],
};
