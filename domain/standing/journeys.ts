import type { Catalog } from '../configuration/catalog.ts';
import { purposeOf } from '../journeys/life-cycle.ts';
import { graphOf } from '../journeys/plan.ts';
import type { JourneySchema, StageDefinition, TaskDefinition } from '../journeys/schema.ts';
import { hasPart } from '../journeys/task-parts.ts';

// The journeys that Anteroom launches by itself. They need no configuration, so every tenant has them.

export const FOLLOW_UP_TASK = 'FollowUpTask';

export interface Teams {
  analysts?: string;
  approvers?: string;
}

/** The teams that collect and approve in the tenant's own review or, failing that, its onboarding. */
export function teamsIn(catalog: Catalog): Teams {
  const tasks = (['Review', 'Onboarding'] as const).flatMap((purpose) =>
    [...catalog.journeySchema.values()]
      .filter(({ content }) => purposeOf(content.type) === purpose)
      .flatMap(({ content }) => graphOf(content).tasks.map(({ definition }) => definition)),
  );
  const teamOf = (type: string): string | undefined =>
    tasks.find((each) => hasPart(each, type) && each.team)?.team;
  return { analysts: teamOf('PolicyTask'), approvers: teamOf('ReviewAndApprovalTask') };
}

function task(name: string, taskType: string, more: Partial<TaskDefinition> = {}): TaskDefinition {
  return { id: name, name, taskType, ...more };
}

const service = (name: string, serviceName: string): TaskDefinition =>
  task(name, 'ServiceTask', { serviceName });

function stage(name: string, tasks: (TaskDefinition | false)[]): StageDefinition[] {
  const kept = tasks.filter((each) => each !== false);
  return kept.length > 0 ? [{ id: name, name, processes: [{ id: `${name} tasks`, name, tasks: kept }] }] : [];
}

const followUpTasks = {
  Ask: task('Decide What Follows', FOLLOW_UP_TASK, {
    description:
      'A review or an alert was rejected. Restrict the client, offboard it, or have the work done again.',
  }),
  Restrict: task('Apply the Restriction', 'ManualTask', {
    description:
      "The client is restricted. Apply that in the firm's other systems, and make any report that is due.",
  }),
  Exit: task('Exit the Client', 'ManualTask', {
    description:
      'The client is to leave, and no offboarding journey could be launched for it. Arrange its exit.',
  }),
  Rework: task('Do the Work Again', 'ManualTask', {
    description:
      'The rejected work is to be done again, and its journey could not be launched. Launch it yourself.',
  }),
};

/** One task, for the team that rejected. */
export function followUpSchema(what: keyof typeof followUpTasks, team: string | undefined): JourneySchema {
  return {
    name: 'Follow-up',
    type: 'Follow-up',
    serviceLevelAgreement: { committedHours: 48, approachingDueHours: 12 },
    stages: stage('Follow-up', [{ ...followUpTasks[what], team }]),
  };
}

export interface Remedies {
  teams: Teams;
  /** The tenant has a risk model for the client. */
  ratesRisk: boolean;
  startsMonitoring?: boolean;
  /** A document that expires within this many days has to be replaced. */
  validForDays?: number;
}

/** Each task that collects completes itself if nothing is missing. */
function closingStages({ teams, ratesRisk, validForDays }: Remedies): StageDefinition[] {
  const asks = { team: teams.analysts, autocomplete: true };
  const properties = validForDays === undefined ? undefined : { validForDays: String(validForDays) };
  return [
    ...stage('Close the Gaps', [
      ratesRisk && service('Calculate Risk', 'calculateRisk'),
      task('Missing Owners and Their Details', 'RelatedPartyDataAndDocumentsTask', { ...asks, properties }),
      task('Missing Data', 'PolicyTask', { ...asks, properties: { onlyMissing: 'true' } }),
      task('Missing Documents', 'DocumentTask', { ...asks, properties }),
    ]),
    ...stage('Approval', [
      task('Resolve Conflicts', 'ConflictResolutionTask', { team: teams.analysts }),
      task('Compliance Approval', 'ReviewAndApprovalTask', { team: teams.approvers }),
    ]),
    ...stage('Completion', [
      service('Verify Related Parties', 'verifyRelatedParties'),
      service('Verify Entity', 'verifyEntity'),
    ]),
  ];
}

export function remediationSchema(remedies: Remedies): JourneySchema {
  const monitoring =
    remedies.startsMonitoring === true && service('Start Monitoring', 'enableOngoingScreening');
  return {
    name: 'Remediation',
    type: 'Remediation',
    serviceLevelAgreement: { committedHours: 720, approachingDueHours: 120 },
    stages: [...stage('Screening', [monitoring]), ...closingStages(remedies)],
  };
}

/** It screens afresh, since a rejected alert's batch is closed. It has the alert's type, so a rejection asks again. */
export function alertReworkSchema(type: string, remedies: Remedies): JourneySchema {
  const team = remedies.teams.analysts;
  return {
    name: 'Rework of an Alert',
    type,
    serviceLevelAgreement: { committedHours: 48, approachingDueHours: 12 },
    stages: [
      ...stage('Screening', [
        service('Initiate Screening', 'initiateScreening'),
        task('Resolve Matches', 'ScreeningMatchResolutionTask', { team }),
        task('Assess Materiality', 'ScreeningMaterialityAssessmentTask', { team, autocomplete: true }),
      ]),
      ...closingStages(remedies),
    ],
  };
}
