import type { Area } from '../plug-ins.ts';
import { reconcileSteps } from './reconcile.ts';

export { examine, type Result } from './doctor/examine.ts';
export { startMetrics, watchServers } from './monitor.ts';

/** Health, metrics, the doctor and the reconciler. */
export const operationsArea: Area = { name: 'operations', jobs: [reconcileSteps] };
