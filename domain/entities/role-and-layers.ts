import { own, sameData, unique } from '../collections.ts';
import type { EntityData } from './entity.ts';
import { changedSide, inConflict, type Conflict, type Sides } from './merge.ts';
import { compact, type Properties, type Value } from './properties.ts';

/** What a draft can change of a record beside its properties. */
export type RoleAndLayers = Pick<EntityData, 'role' | 'accessLayers'>;

function joined(layers: readonly string[]): string {
  return unique(layers).sort().join('|');
}

function asValue({ role, accessLayers }: RoleAndLayers, member: keyof RoleAndLayers): Value | undefined {
  if (member === 'role') return role ?? undefined;
  const { geographic, businessRelated } = accessLayers;
  return { properties: { geographic: joined(geographic), businessRelated: joined(businessRelated) } };
}

/** With `@role` and `@accessLayers` among them, for proposed changes and the audit trail. */
export function valuesOf(record: RoleAndLayers & { properties: Properties }): Properties {
  const role = asValue(record, 'role');
  return {
    ...record.properties,
    ...(role && { '@role': role }),
    '@accessLayers': asValue(record, 'accessLayers') ?? '',
  };
}

/** The layers merge as one value: a union of two changes would show the record to more than either meant. */
export function mergeRoleAndLayers(
  sides: Sides<RoleAndLayers>,
  resolutions: Properties = {},
): { roleAndLayers: RoleAndLayers; conflicts: Conflict[] } {
  const conflicts: Conflict[] = [];
  const winner = (member: keyof RoleAndLayers): RoleAndLayers => {
    const datakey = `@${member}`;
    const [base, draft, verified] = [sides.base, sides.draft, sides.verified].map((side) =>
      asValue(side, member),
    );
    let chosen = changedSide({ base, draft, verified });
    if (inConflict({ base, draft, verified })) {
      const resolution = own(resolutions, datakey);
      const isSide =
        resolution !== undefined && [draft, verified].some((side) => sameData(side, compact(resolution)));
      if (isSide) chosen = compact(resolution);
      else conflicts.push({ datakey, draft, verified });
    }
    return sameData(chosen, verified) ? sides.verified : sides.draft;
  };
  return {
    roleAndLayers: { role: winner('role').role, accessLayers: winner('accessLayers').accessLayers },
    conflicts,
  };
}
