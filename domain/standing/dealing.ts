import { validityAskedBy } from '../documents/requirement-state.ts';
import { hasEnded } from '../journeys/journey.ts';
import { purposeOf } from '../journeys/life-cycle.ts';
import type { TaskDefinition } from '../journeys/schema.ts';
import { resolutionTypes } from '../screening/task-types.ts';
import type { ClientFile, FileJourney } from './file.ts';
import { WARNING, type Gap } from './gap.ts';
import { partsOf } from '../journeys/task-parts.ts';

const PARTIES = 'RelatedPartyDataAndDocumentsTask';

function covers(categories: readonly string[] = [], { category }: Gap): boolean {
  return categories.length === 0 || !category || categories.includes(category);
}

function asksFor(task: TaskDefinition, gap: Gap, isOwn: boolean, now: string): boolean {
  const { taskType, serviceName = '', businessCategory } = task;
  const collects = (type: string): boolean =>
    taskType === (isOwn ? type : PARTIES) && covers(businessCategory, gap);
  switch (gap.kind) {
    case 'Sanctioned':
    case 'OpenMatch':
      return resolutionTypes.some((type) => type === taskType) && gap.code !== 'REJECTED';
    case 'NotScreened':
      // A search in a journey does not switch monitoring back on.
      return gap.code === 'MONITORING_OFF'
        ? serviceName === 'enableOngoingScreening'
        : ['initiateScreening', 'enableOngoingScreening'].includes(serviceName);
    case 'RiskOutOfDate':
      return serviceName === 'calculateRisk';
    case 'ReviewOverdue':
      return false;
    case 'Ownership':
      return taskType === PARTIES && covers(task.relatedPartyCategory, gap);
    case 'MissingData':
      return collects('PolicyTask');
    case 'MissingDocument':
    case 'ExpiredDocument':
      return collects('DocumentTask');
    case WARNING:
      return collects('DocumentTask') && validityAskedBy(task.properties, now) !== undefined;
  }
}

/** The latest open journey with a task that asks for what the gap lacks. */
export function journeyDealingWith(
  { client, journeys }: ClientFile,
  gap: Gap,
  now: string,
): string | undefined {
  const deals = ({ type, tasks }: FileJourney): boolean =>
    type === gap.journeyType ||
    (gap.restricts ? purposeOf(type) === 'Offboarding' : false) ||
    tasks.flatMap(partsOf).some((task) => asksFor(task, gap, gap.partyId === client.id, now));
  return gap.journeyId ?? journeys.findLast((journey) => !hasEnded(journey) && deals(journey))?.id;
}
