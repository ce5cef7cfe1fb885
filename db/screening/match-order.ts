import { corroborationLevels } from '../../domain/screening/match-data.ts';

const LEVELS = `array[${corroborationLevels.map((level) => `'${level}'`).join(', ')}]`;

/** For `order by`: the order of `strongestFirst`, given the SQL for a match's data. */
export function strongestFirstBy(data: string): string {
  return `array_position(${LEVELS}, coalesce(${data} #>> '{corroboration,level}', 'None')), ${data} -> 'matchScore' desc nulls last`;
}
