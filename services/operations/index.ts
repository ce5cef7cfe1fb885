import type { Area } from '../plug-ins.ts';

export { examine, type Result } from './doctor/examine.ts';
export { startMetrics, watchServers } from './monitor.ts';
export { reconcilePage } from './reconcile.ts';

/** Health, metrics, the doctor and the reconciler. */
export const operationsArea: Area = { name: 'operations' };
