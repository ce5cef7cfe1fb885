import { decideOpen, oneOffBatch, overturn, requestRun, switchMonitoring } from './batches.ts';
import { type Operation } from './common.ts';
import {
  cancel,
  completeJourney,
  editJourney,
  launchJourney,
  offboard,
  pickJourney,
  rejectJourney,
  screenJourney,
} from './journeys.ts';
import { changeEntry, changeSettings, deleteList, reloadList } from './lists.ts';
import { changeAddress, changeDetail, createClient, createParty, importClient, rename } from './records.ts';
import { addTie, importTie, removeTie } from './ties.ts';

const weights: [Operation, number][] = [
  [createClient, 2],
  [createParty, 2],
  [importClient, 1],
  [rename, 5],
  [changeDetail, 2],
  [changeAddress, 1],
  [addTie, 4],
  [importTie, 3],
  [removeTie, 3],
  [launchJourney, 6],
  [editJourney, 3],
  [screenJourney, 3],
  [completeJourney, 2],
  [rejectJourney, 2],
  [(run) => cancel(run, pickJourney(run)), 3],
  [(run) => cancel(run, run.pick(run.journeys.filter(({ kind }) => kind === 'Review'))), 3],
  [offboard, 1],
  [oneOffBatch, 3],
  [decideOpen, 10],
  [overturn, 4],
  [switchMonitoring, 3],
  [requestRun, 1],
  [changeEntry, 6],
  [deleteList, 1],
  [reloadList, 5],
  [changeSettings, 3],
];

/** Each as many times as its weight. */
export const operations = weights.flatMap(([operation, weight]) => Array<Operation>(weight).fill(operation));
