import type { ThresholdModel } from './models.ts';
import type { Rating } from './risk.ts';

export type Grade = Pick<Rating, 'category' | 'level'>;

/** How an override, or the removal of one, lowers a risk. */
export interface Lowering {
  from: Grade;
  to: Grade;
  /** What the models make of the draft. An override is a judgement on that. */
  calculated: Grade;
  removesOverride: boolean;
}

export function gradeOf({ category, level }: Grade): Grade {
  return { category, level };
}

/** By category, and within one by level. A rating that cannot be placed counts as higher than any other. */
export function isLower({ thresholds }: ThresholdModel, rating: Grade, than: Grade): boolean {
  if (rating.category === than.category) return (rating.level ?? Infinity) < (than.level ?? Infinity);
  const placeOf = ({ category }: Grade): number =>
    thresholds.find(({ name }) => name === category)?.minimumValue ?? Infinity;
  return placeOf(rating) < placeOf(than);
}
