import { mapValues } from '../../domain/collections.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import { referenceDataOf } from '../../domain/configuration/catalog.ts';
import type { Version } from '../../domain/configuration/version.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import type { DataGroup } from '../../domain/policy/data-group.ts';
import type { Judged } from '../../domain/policy/deduplicate.ts';
import { deriveValues } from '../../domain/policy/derive-values.ts';
import { evaluate } from '../../domain/policy/evaluate.ts';
import { rowForm } from '../../domain/policy/form.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Context } from '../context.ts';

export interface EvaluatedRow {
  fields: Judged[];
  facts: Facts;
}

/** The fields of a data group that apply to one row of an entity. */
export function judgeRow(group: DataGroup, entity: Facts, row: Properties): EvaluatedRow {
  const { entries, factsFor } = rowForm(group, entity, '');
  const facts = factsFor(row);
  return { fields: evaluate(entries, facts), facts };
}

/** The same for a row that is being filled in, whose defaults and conditional values are not in it yet. */
export async function evaluateNewRow(
  ctx: Context,
  group: DataGroup,
  entity: Facts,
  given: Properties,
): Promise<EvaluatedRow> {
  const data = referenceDataOf(await loadCatalog(ctx));
  const row = mapValues(given, (value) => (typeof value === 'string' ? value : undefined));
  return judgeRow(group, entity, deriveValues(rowForm(group, entity, ''), row, { data }));
}

/** By their ids. */
export async function activeDataGroups(ctx: Context): Promise<ReadonlyMap<string, Version<DataGroup>>> {
  return (await loadCatalog(ctx)).dataGroup;
}
