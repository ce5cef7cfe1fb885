import type { TProperties } from '@sinclair/typebox';
import { described, NotServed, OneOf } from '../../domain/shapes/schema.ts';
import { FlagNotServed } from '../policy/not-served.ts';

// The members of Fen-X's journey schemas that would change what a journey does, and that Anteroom refuses.

function refused(reason: string, { flags = '', others = '' }): TProperties {
  const each = (names: string, schema: TProperties[string]): [string, TProperties[string]][] =>
    names.split(' ').flatMap((name) => (name ? [[name, schema]] : []));
  return Object.fromEntries([...each(flags, FlagNotServed(reason)), ...each(others, NotServed(reason))]);
}

const NO_OWNER = 'a journey has no owner. Give the task a teamId.';
export const JourneyOwnerNotServed = FlagNotServed(NO_OWNER);

const notOfTasks = {
  ...refused(NO_OWNER, { flags: 'journeyOwner defaultJourneyOwnerAssigned' }),
  ...refused('access layers decide who can read a task.', { others: 'readOnlyTeams' }),
  ...refused("a task's team conditions always apply. Remove them.", {
    flags: 'disableConditionalTeamAssignment',
  }),
  ...refused('teams get no messages. Subscribe a webhook to journey:taskstarted.', {
    flags: 'teamNotifications',
  }),
  ...refused('a task with autocomplete completes itself whenever nothing is missing.', {
    flags: 'eSignatureAutocomplete',
    others: 'autocompleteConditions autocompleteDocValidationStatuses',
  }),
  ...refused('a task is narrowed only by businessCategory and relatedPartyCategory.', {
    flags: 'disableIDV',
    others:
      'businessSubCategory associationScopingCategories relatedPartyRelationshipTypes relatedPartyScopingRuleSet ' +
      'idvScopingRuleSet productScopingRuleSet dealRequirementSetId',
  }),
  ...refused('a product or deal task allows every action, and checks only the data of its categories.', {
    flags: 'enforceProductCapture documentRequirementsEnabled relatedPartyEnabled dealsPolicyDataEnabled',
    others: 'productActions dealActions productDealActions',
  }),
  ...refused('documents are not read or linked automatically.', {
    flags: 'smartDoc dataExtractionEnabled autoExtractionEnabled documentAutoLink',
  }),
  ...refused('no agent works on tasks.', { others: 'agentAutonomy' }),
  ...refused('every case is reviewed, by one approver for each task.', {
    others: 'randomSamplingRate approvalMethod',
  }),
  ...refused('a task has no tasks inside it. Use a process.', { others: 'subTasks' }),
};

/** They have no types, since no request that has one reaches a handler. */
export const tasksNotServed: object = notOfTasks;

export const stagesNotServed = {
  stageChannel: described({ ...OneOf(['Internal']), default: 'Internal' }, 'No stage is worked in a portal.'),
  ...refused('no stage is worked in a portal.', { others: 'assignedPortalRoleId assignedPortalRoleIds' }),
};
