import type { Dialect } from '../../domain/access/client.ts';
import type { Dict } from '../../domain/collections.ts';
import { FieldType } from '../../domain/policy/field.ts';
import { RequirementType } from '../../domain/policy/policy.ts';
import {
  described,
  Flag,
  Id,
  List,
  Name,
  NotServed,
  setId,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import { listRequirements } from '../../services/policy/index.ts';
import { DatakeySent, Short } from './field.ts';
import { readJurisdictions } from './jurisdictions.ts';
import { subjectMembers } from './question.ts';
import { presentRequirement, RequirementShown } from './requirement.ts';

// Generated clients send false for a flag that was not set.
const onlyIfTrue = described(Flag, 'If true, only such requirements.');
const flags = ['isMandatory', 'isSensitiveData', 'isMaterialData', 'isIndexable'] as const;

export const filterMembers = {
  ...subjectMembers,
  type: RequirementType,
  category: List(Name),
  jurisdiction: Short,
  name: described(
    Short,
    'Only those with this in their name, in any letter case. In the fenx dialect, the whole name.',
  ),
  dataField: Shape(
    {},
    {
      propertyName: DatakeySent,
      propertyType: FieldType,
      propertyTypeId: Id,
      linkChildFieldPropertyName: DatakeySent,
      linkedParentFieldPropertyName: DatakeySent,
      externalSearchApiProviderId: Short,
      formulaSchema: NotServed('no field is calculated by a formula.'),
      dateTimePeriodFormulaSchema: NotServed('no field is calculated by a formula.'),
    },
  ),
  isMandatory: onlyIfTrue,
  isSensitiveData: onlyIfTrue,
  isMaterialData: onlyIfTrue,
  isIndexable: onlyIfTrue,
  includeConditions: described(Flag, 'Also list the requirements that have trigger conditions.'),
  disableDeduplication: Flag,
  disableFilteringForConditionalValues: NotServed('category filters every requirement. Leave category out.'),
  enableBasicDataRequirementsFiltering: NotServed(
    'send only entityType and targetEntity to filter by those alone.',
  ),
};
export const RequirementFilter = Shape({}, filterMembers);

function hasDataField(
  shown: Static<typeof RequirementShown>,
  wanted: Dict<string | undefined> = {},
): boolean {
  const actual: Dict<unknown> = shown.dataField ?? {};
  const datakey = actual.propertyName ?? shown.documentDataKey ?? shown.ownershipDataKey;
  // A requirement that is no data field has always counted as text.
  const members: Dict<unknown> = { propertyType: 'text', ...actual, propertyName: datakey };
  return Object.entries(wanted).every(([member, value]) => !setId(value) || members[member] === value);
}

/** The published requirements of client policy, or of product policy, that pass the filter. */
export async function filterRequirements(
  ctx: Context,
  body: Static<typeof RequirementFilter>,
  { dialect, kind, keepDuplicates }: { dialect: Dialect; kind?: 'productPolicy'; keepDuplicates?: boolean },
): Promise<Static<typeof RequirementShown>[]> {
  const requirements = await listRequirements(ctx, {
    kind,
    jurisdictions: readJurisdictions((body.jurisdictions ?? []).concat(body.jurisdiction || [])),
    types: body.type && [body.type],
    entityType: body.entityType,
    target: body.targetEntity,
    categories: body.category,
    includeConditional: body.includeConditions,
    keepDuplicates: keepDuplicates || body.disableDeduplication,
  });
  const wanted = body.name?.toLowerCase() ?? '';
  const isNamed = (name: string): boolean =>
    wanted && dialect === 'fenx' ? name === wanted : name.includes(wanted);
  return requirements
    .filter(({ placed: { field } }) => isNamed(field.name.toLowerCase()))
    .map(({ placed }) => presentRequirement(placed.field, placed.policy))
    .filter(
      (shown) => hasDataField(shown, body.dataField) && flags.every((flag) => !body[flag] || shown[flag]),
    );
}
