import { factsOf, type Sources } from '../conditions/facts.ts';
import { activeModels, assessWithFindings } from '../risk/assess-record.ts';
import { governingRating, rankOf, ratingOf, withAssessment, type Rating } from '../risk/risk.ts';
import type { FindingName } from '../screening/findings.ts';
import type { PartyFile, Rules } from './file.ts';
import type { Gap } from './gap.ts';

/**
 * The rating that policy and reviews go by today: the one on record, or what the active models would give, whichever
 * is higher. A rating on record that is too high asks for more than is needed, and is no gap.
 */
export function riskToday(
  { id: partyId, type, properties, risk }: PartyFile,
  { catalog }: Rules,
  findings: readonly FindingName[],
  sources: Sources,
): { rating: Rating | undefined; rank?: number; gaps: Gap[] } {
  const onRecord = governingRating(risk);
  const models = activeModels(catalog, factsOf(type, properties, sources));
  if (!models) return { rating: onRecord, gaps: [] };

  const thresholds = models.thresholdModel.content;
  const rank = (rating?: Rating): number => (rating ? rankOf(thresholds, rating.category) : -Infinity);
  const today = withAssessment(risk, models, assessWithFindings(models, properties, findings));
  const governing = rank(governingRating(today)) > rank(onRecord) ? governingRating(today) : onRecord;
  const period = thresholds.thresholds.find(({ name }) => name === governing?.category)?.nextReviewPeriod;

  const [rated, assessed] = [ratingOf(risk), ratingOf(today)];
  const gap: Gap = {
    kind: 'RiskOutOfDate',
    code: rated ? 'RISEN' : 'UNRATED',
    partyId,
    rated: rated?.category,
    assessed: assessed?.category,
  };
  return {
    rating: governing && { ...governing, reviewPeriod: period },
    rank: rank(assessed),
    gaps: rank(assessed) > rank(rated) ? [gap] : [],
  };
}
