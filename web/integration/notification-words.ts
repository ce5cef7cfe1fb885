import { own } from '../../domain/collections.ts';

const subjects = {
  entitydata: 'Record',
  journey: 'Journey',
  call: 'Call to a service',
  association: 'Relationship',
  screening: 'Screening',
  document: 'Document',
  product: 'Product',
  deals: 'Deal',
  lookup: 'Lookup',
  eventingress: 'Incoming event',
  standing: 'Standing',
};

const actionLabels = {
  journeyPaused: 'paused',
  journeyUnpaused: 'resumed',
  slaapproachingdue: 'deadline near',
  slapastdue: 'deadline passed',
  taskerror: 'task failed',
  allmatchesresolved: 'all matches resolved',
  ogsbatchcreated: 'ongoing batch created',
  returnfailed: 'decisions not returned',
  accepted: 'will be answered later',
  timedout: 'timed out',
  success: 'processed',
  documentexpiring: 'document expires soon',
  stagePaused: 'stage paused',
  stageUnpaused: 'stage resumed',
  taskPaused: 'task paused',
  taskUnpaused: 'task resumed',
  unwrappingrequirementstatusmodelcreated: 'ownership task started',
  unwrappingrequirementstatusmodelupdated: 'ownership task completed or reopened',
  managedcreated: 'added with no journey',
  productInstanceDeleted: 'instance deleted',
  draftconflictsresolved: 'conflicts resolved',
  draftoffboarded: 'offboarding proposed',
  draftsetfordeletion: 'deletion requested',
  versionedlookupcreated: 'created',
  lookupversionupdated: 'version changed',
  lookupversionsigned: 'version approved or rejected',
  lookupversiondeleted: 'version deleted',
  dataPublished: 'new version',
  migrated: 'created by an import',
  migrationupdated: 'changed by an import',
  associationsoftdeleted: 'removal proposed',
  documentfileupdated: 'file uploaded',
  documentmodelstatusupdated: 'status changed',
  documentmodelaccesslayersupdated: 'access layers changed',
  documentdatakeyupdated: 'datakey changed',
  requirementidsupdated: 'requirements changed',
  documentlinkmodelcreated: 'first linked to a requirement',
  documentlinkmodelupdated: 'links changed',
  documentrequirementmodelcreated: 'first decision on a requirement',
  documentrequirementmodelupdated: 'later decision on a requirement',
  esignaturedocumentrequirementmodelcreated: 'first decision on a signature',
  esignaturedocumentrequirementmodelupdated: 'later decision on a signature',
  esignatureprocesscompleted: 'signed copy received',
  resetrequirementmodelcreated: 'requirement reset',
};

/** `entitydata:draftverified` as "Record: draft verified". */
export function notificationInWords(type: string): string {
  if (type === '*') return 'Everything';
  const [subject = '', action = ''] = type.split(':');
  const what =
    own(actionLabels, action) ??
    action
      .replace(/^(instance|association|documentmodel|deal)/, '')
      .replace(/^(draft|task|search|batch)/, '$1 ');
  return `${own(subjects, subject) ?? subject}: ${what}`;
}
