import { Decimal } from 'decimal.js';
import { groupBy, own, type Dict } from '../collections.ts';
import { limits } from '../limits.ts';
import type { Tie } from '../ownership/association.ts';
import { controllingTypes } from '../ownership/owners.ts';
import type { Interest } from './statement.ts';

type Share = Omit<Tie, 'sourceId' | 'targetId' | 'properties'>;

const SHAREHOLDER = 'Shareholder';
const VOTER = 'Voting Rights Holder';

/** For each type of association its types of interest, of which the first is the one exported. */
const interestTypes: Dict<string[]> = {
  [SHAREHOLDER]: ['shareholding', 'unknownInterest', 'unpublishedInterest'],
  [VOTER]: ['votingRights'],
  Director: ['boardMember', 'boardChair'],
  'Senior Manager': ['seniorManagingOfficial'],
  Controller: [
    'otherInfluenceOrControl',
    'appointmentOfBoard',
    'controlViaCompanyRulesOrArticles',
    'controlByLegalFramework',
  ],
  Trustee: ['trustee'],
  Settlor: ['settlor'],
  Protector: ['protector'],
  Beneficiary: ['beneficiaryOfLegalArrangement'],
  Nominee: ['nominee'],
  Nominator: ['nominator'],
  'Economic Interest': [
    'rightsToProfitOrIncome',
    'rightsToSurplusAssetsOnDissolution',
    'rightsGrantedByContract',
    'conditionalRightsGrantedByContract',
    'enjoymentAndUseOfAssets',
    'rightToProfitOrIncomeFromAssets',
  ],
};

/** How an export names a type of association that the standard has no interest for. */
const OWN_TYPE = 'Association type: ';

/** An interest of no known type may well be a holding, so it is taken for one of unknown size. */
function typeOfInterest({ type = 'unknownInterest', details = '' }: Interest): string {
  if (details.startsWith(OWN_TYPE)) return details.slice(OWN_TYPE.length, OWN_TYPE.length + limits.name);
  return Object.keys(interestTypes).find((name) => own(interestTypes, name)?.includes(type)) ?? SHAREHOLDER;
}

function rangeOf(interests: readonly Interest[]): [number, number] {
  const bounds = interests.map(({ share = {} }) => {
    const { exact, minimum, exclusiveMinimum, maximum, exclusiveMaximum } = share;
    // "Less than 25%" must not reach a threshold of 25.
    const below =
      exclusiveMaximum === undefined ? 100 : Decimal.max(0, Decimal.sub(exclusiveMaximum, '1e-8'));
    return { low: exact ?? minimum ?? exclusiveMinimum ?? 0, high: exact ?? maximum ?? below };
  });
  const sum = (end: 'low' | 'high'): number =>
    Decimal.min(100, Decimal.sum(0, ...bounds.map((each) => each[end]))).toNumber();
  return [sum('low'), Math.max(sum('low'), sum('high'))];
}

/** The ties that a relationship's interests make. Shares and votes make one, as a shareholder has both. */
export function sharesOf(interests: readonly Interest[], today: string): Share[] {
  const current = (interests.length > 0 ? interests : [{}]).filter(
    ({ endDate }: Interest) => !endDate || endDate > today,
  );
  return [
    ...groupBy<Interest, boolean>(current, ({ directOrIndirect }) => directOrIndirect === 'indirect'),
  ].flatMap(([indirect, same]) => {
    const byType = groupBy(same, typeOfInterest);
    if (byType.has(SHAREHOLDER)) {
      byType.get(SHAREHOLDER)?.push(...(byType.get(VOTER) ?? []));
      byType.delete(VOTER);
    }
    return [...byType].map(([type, all]): Share => {
      const votes = all.filter((each) => each.type === 'votingRights');
      const holdings = all.filter(
        (each) =>
          each.type === 'shareholding' ||
          (type === SHAREHOLDER && !votes.includes(each) && !each.details?.startsWith(OWN_TYPE)),
      );
      const [low, high] = rangeOf(holdings);
      return {
        type,
        indirect,
        ownership: holdings.length > 0 ? low : null,
        ownershipMax: high > low ? high : null,
        // Control that may be there is shown.
        control: votes.length > 0 ? rangeOf(votes)[1] : null,
      };
    });
  });
}

export function interestsOf(
  { type, ownership, ownershipMax, control, indirect }: Tie,
  beneficial: boolean,
): Interest[] {
  const common = {
    directOrIndirect: indirect ? 'indirect' : 'direct',
    beneficialOwnershipOrControl: beneficial,
  };
  const standard = own(interestTypes, type)?.[0];
  const labelled = type === SHAREHOLDER ? common : { ...common, details: OWN_TYPE + type };
  const share =
    ownershipMax === null ? { exact: ownership ?? 0 } : { minimum: ownership ?? 0, maximum: ownershipMax };
  const shares = [
    ...(ownership === null && ownershipMax === null ? [] : [{ type: 'shareholding', ...labelled, share }]),
    ...(control === null ? [] : [{ type: 'votingRights', ...labelled, share: { exact: control } }]),
  ];
  if (standard && standard !== 'shareholding' && standard !== 'votingRights')
    return [{ type: standard, ...common }, ...shares];
  return shares.length > 0
    ? shares
    : [
        {
          type: controllingTypes.includes(type) ? 'otherInfluenceOrControl' : 'unknownInterest',
          ...common,
          details: OWN_TYPE + type,
        },
      ];
}
