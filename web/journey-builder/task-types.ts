import type { TaskType } from '../../domain/journeys/schema.ts';
import type { ServiceName } from '../../domain/journeys/services.ts';
import { own } from '../../domain/collections.ts';
import type { Step } from './steps.ts';

interface Traits {
  label: string;
  help: string;
  /** With this, it asks for categories of requirement. It says what choosing none means. */
  categories?: string;
  autocompletes?: true;
}

const collecting = { categories: 'With none, it asks for every category.', autocompletes: true } as const;
const resolving = { help: 'Someone decides on each screening hit.', autocompletes: true } as const;
const assessing = {
  help: 'Someone says whether each confirmed match matters.',
  categories: "With some, it asks for that data of the client's too.",
  autocompletes: true,
} as const;

export const taskTraits: Record<TaskType, Traits> = {
  PolicyTask: { label: 'Client data', help: 'A form with the fields that policy asks for.', ...collecting },
  DocumentTask: { label: 'Documents', help: 'The documents that policy asks for.', ...collecting },
  RelatedPartyDataAndDocumentsTask: {
    label: 'Related parties',
    help: 'Owners and controllers, with their data and documents.',
    ...collecting,
  },
  ProductTask: { label: 'Products', help: "The client's products and their data.", ...collecting },
  ManageDealsTask: { label: 'Deals', help: "The client's deals and their data.", ...collecting },
  ExternalDataTask: { label: 'External data', help: 'Someone imports the client from a data provider.' },
  ScreeningMatchResolutionTask: { label: 'Resolve matches', ...resolving },
  ScreeningMaterialityAssessmentTask: { label: 'Assess materiality', ...assessing },
  ScreeningMatchResolutionTaskOgs: { label: 'Resolve matches (ongoing screening)', ...resolving },
  ScreeningMaterialityAssessmentTaskOgs: { label: 'Assess materiality (ongoing screening)', ...assessing },
  ProposedChangesTask: {
    label: 'Proposed changes',
    help: 'Someone looks at what the draft would change.',
    autocompletes: true,
  },
  ConflictResolutionTask: {
    label: 'Resolve conflicts',
    help: 'Needs a person only if the verified record has changed meanwhile.',
  },
  ReviewAndApprovalTask: {
    label: 'Review and approval',
    help: 'Someone approves, rejects or sends the work back.',
  },
  ManualTask: { label: 'Manual', help: 'It is done when someone says so.' },
  BlockingTask: { label: 'Wait for another system', help: 'Only an API client can complete it.' },
  ServiceTask: { label: 'Automatic', help: 'Anteroom does it by itself.' },
};

export const serviceLabels: Record<ServiceName, string> = {
  initiateScreening: 'Screen the client and its parties',
  enableOngoingScreening: 'Start ongoing screening',
  disableOngoingScreening: 'Stop ongoing screening',
  calculateRisk: 'Calculate the risk',
  verifyRelatedParties: 'Verify the related parties',
  verifyProducts: 'Verify the products and deals',
  verifyEntity: 'Verify the client',
  evaluateReviewDates: 'Set the next review',
  offboardEntity: 'Offboard the client',
  cancelJourney: 'Cancel the journey',
};

/** What a task does, in a few words. */
export function describeTask({ taskType = 'ManualTask', serviceName = '' }: Step): string {
  return (
    (taskType === 'ServiceTask' ? own(serviceLabels, serviceName) : undefined) ?? taskTraits[taskType].label
  );
}
