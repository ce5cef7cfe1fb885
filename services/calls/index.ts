import { identityRanking, type CallKind } from '../../domain/calls/call.ts';
import { settingProblems } from '../../domain/calls/settings.ts';
import type { ServiceTask } from '../context.ts';
import type { Area } from '../plug-ins.ts';
import { outdatedAnswers } from './questions.ts';
import { failedCheckReasons } from './referral.ts';
import { serviceCallSteps } from './service-call.ts';
import { abandonCallsOf, startCalls } from './start.ts';

export { receiveAnswer } from './answers.ts';
export { listCalls } from './read.ts';
export {
  addService,
  changeService,
  getService,
  listServices,
  openServices,
  removeService,
} from './services.ts';

function callTask(kind: CallKind, label: string): ServiceTask {
  return {
    label,
    verifies: false,
    givesResult: true,
    problems: (task) => settingProblems(kind, task),
    run: (change, locked, task) => startCalls(kind, change, locked, task),
  };
}

/** A firm's own services, and the tasks that call them. */
export const callsArea: Area = {
  name: 'calls',
  serviceTasks: {
    call: callTask('call', 'Call a service'),
    identityCheck: { ...callTask('identityCheck', 'Check identities'), outcomes: identityRanking },
  },
  hooks: {
    verificationFaults: outdatedAnswers,
    reasonsToRefer: failedCheckReasons,
    onJourneyEnd: abandonCallsOf,
  },
  jobs: [serviceCallSteps],
};
