import { createHash } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { canonicalJson, own } from '../../domain/collections.ts';
import { Anything } from '../../domain/shapes/schema.ts';
import { OutboundError } from '../outbound/client.ts';
import { hasStatus, type WorldCheck } from './client.ts';
import { Case, CaseDetails, CaseReference, Results } from './shapes.ts';

/** The results of a case that was screened longer ago than this do not stand for a search made now. */
const FRESH_MS = 24 * 60 * 60_000;
const SECONDS_FOR_A_SCREENING = 10;

export const casePath = (id: string): string => `/cases/${encodeURIComponent(id)}`;

/** The case that an earlier attempt made, whose answer was lost. It gives no results until they are known to be fresh. */
async function resumeCase(ask: WorldCheck, caseSystemId: string, providerTypes: string[]): Promise<Case> {
  const path = casePath(caseSystemId);
  async function isScreened(): Promise<boolean> {
    const { lastScreenedDatesByProviderType: dates } = await ask('GET', path, CaseDetails);
    return providerTypes.every((type) => Date.now() - Date.parse(own(dates, type) ?? '') < FRESH_MS);
  }
  for (let seconds = 0; !(await isScreened()); seconds++) {
    if (seconds === SECONDS_FOR_A_SCREENING)
      throw new OutboundError('SCREENING', 'World-Check One has not finished screening a case.', 0);
    if (seconds === 0) await ask('POST', `${path}/screeningRequest`, Anything);
    await pause(1_000);
  }
  return { caseSystemId, results: await ask('GET', `${path}/results`, Results) };
}

/**
 * Makes a case and screens it. Every attempt at one search sends the same `caseId`, which World-Check One takes
 * only once, so a repeat makes no second case. `searchKey` tells that search from all others.
 */
export async function screenCase(
  ask: WorldCheck,
  searchKey: unknown,
  request: { providerTypes: string[] },
): Promise<Case> {
  const hash = createHash('sha256').update(canonicalJson({ searchKey, request })).digest('hex');
  const caseId = `anteroom-${hash.slice(0, 32)}`;
  try {
    return await ask('POST', '/cases/screeningRequest', Case, { ...request, caseId });
  } catch (refusal) {
    if (!hasStatus(refusal, 400, 409)) throw refusal;
    const made = await ask('GET', `/caseReferences?caseId=${caseId}`, CaseReference).catch(
      (error: unknown) => {
        throw error instanceof OutboundError && error.retryAfterMs === undefined ? refusal : error;
      },
    );
    return resumeCase(ask, made.caseSystemId, request.providerTypes);
  }
}
