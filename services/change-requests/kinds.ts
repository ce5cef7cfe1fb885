import type { Permission } from '../../domain/access/permissions.ts';
import type { KindName, RequestDetails, WantedChange } from '../../domain/change-requests/request.ts';
import type { Grade } from '../../domain/risk/lowering.ts';
import { causesInWords } from '../../domain/standing/words.ts';
import { listOf, quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import { applyPostponement } from '../reviews/index.ts';
import { applyLowering } from '../risk/index.ts';
import { setMonitoring, stopProviderMonitoring } from '../screening/index.ts';
import { liftRestriction } from '../standing/index.ts';

/** Who wanted a change, and why. */
interface Asking {
  askedBy: string | null;
  reason?: string;
}

interface RequestKind<Details> {
  label: string;
  /** Both people must hold it. */
  permission: Permission;
  /** Lets someone who cannot decide the request see it. */
  readPermission: Permission;
  /** A person needs a second person whatever the tenant's setting is. */
  always?: true;
  describe: (details: Details) => string;
  /** Makes the change as the caller, or refuses if it no longer fits. It is also tried, and undone, when someone asks. */
  apply: (change: Change, details: Details, asking: Asking) => Promise<void>;
}

function gradeText({ category, level }: Grade, other: Grade): string {
  return category === other.category && level !== null ? `${category} (${level})` : category;
}

export const requestKinds: { [Kind in KindName]: RequestKind<RequestDetails[Kind]> } = {
  StopMonitoring: {
    label: 'Switch off monitoring',
    permission: 'ScreeningEdit',
    readPermission: 'ScreeningAccess',
    describe: ({ providerIds }) =>
      `Switch off monitoring${providerIds.length > 0 ? ` by ${listOf(providerIds)}` : ''}.`,
    apply: (change, { legalEntityId, providerIds }, { reason }) =>
      setMonitoring(change, [legalEntityId], false, providerIds, reason),
  },
  StopProviderMonitoring: {
    label: "Switch off a provider's monitoring",
    permission: 'ScreeningConfigurationEdit',
    readPermission: 'ScreeningConfigurationAccess',
    describe: ({ providerId, how }) =>
      `${how === 'Delete' ? 'Delete' : how === 'StopOngoing' ? 'Switch off ongoing screening by' : 'Stop using'} the provider ${quote(providerId)}, so that it monitors nobody.`,
    apply: (change, { providerId, how }, { reason }) =>
      stopProviderMonitoring(change, providerId, how, reason),
  },
  LowerRisk: {
    label: 'Lower the risk',
    permission: 'RiskOverride',
    readPermission: 'RiskAssessmentAccess',
    describe: ({ from, to, removesOverride }) =>
      `Lower the risk from ${gradeText(from, to)} to ${gradeText(to, from)}${removesOverride ? ', by removing the override' : ''}.`,
    apply: (change, { entityId, draftId, ...lowering }, { reason = '', askedBy }) =>
      applyLowering(change, { entityId, draftId }, lowering, { reason, by: askedBy }),
  },
  PostponeReview: {
    label: 'Put off a review',
    permission: 'ReviewEdit',
    readPermission: 'ReviewAccess',
    describe: ({ journeyType, from, to }) =>
      `Put off the start of the ${journeyType} from ${from.slice(0, 10)} to ${to.slice(0, 10)} (UTC).`,
    apply: (change, { reviewId, from, to }, { reason }) =>
      applyPostponement(change, reviewId, { from, to }, reason),
  },
  LiftRestriction: {
    label: 'Lift a restriction',
    permission: 'RestrictionEdit',
    readPermission: 'RestrictionEdit',
    always: true,
    describe: ({ cause, until }) =>
      `Lift a restriction ${causesInWords[cause]}${until ? `, until ${until.slice(0, 10)} (UTC)` : ''}.`,
    apply: (change, details, { askedBy, reason = '' }) =>
      liftRestriction(change, { ...details, askedBy, reason }),
  },
};

export const kindNames = Object.keys(requestKinds) as KindName[];

export function describeChange<Kind extends KindName>({ kind, details }: WantedChange<Kind>): string {
  return requestKinds[kind].describe(details);
}

export function applyChange<Kind extends KindName>(
  change: Change,
  { kind, details, reason }: WantedChange<Kind>,
  askedBy: string | null,
): Promise<void> {
  return requestKinds[kind].apply(change, details, { askedBy, reason: reason ?? undefined });
}
