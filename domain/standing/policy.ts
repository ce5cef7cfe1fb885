import type { Sources } from '../conditions/facts.ts';
import { activePolicies, referenceDataOf } from '../configuration/catalog.ts';
import { documentRequirementTypes } from '../documents/requirement.ts';
import { tieFacts, type Association } from '../ownership/association.ts';
import { asksForIdv, partiesFor, unmet } from '../ownership/requirements.ts';
import { leadingTo, type Structure } from '../ownership/structure.ts';
import {
  applyingRequirements,
  assess,
  formOf,
  missingData,
  subjectOfDetails,
  type Assessment,
  type Subject,
} from '../policy/assess.ts';
import { evaluate } from '../policy/evaluate.ts';
import { locate, locatedAt } from '../policy/locate.ts';
import { productFacts } from '../products/facts.ts';
import { fault } from '../refusal.ts';
import { riskFacts } from '../risk/risk.ts';
import { FINDINGS, type FindingName } from '../screening/findings.ts';
import { documentsToday } from './documents.ts';
import { partiesOf, partyIn, type ClientFile, type PartyFile, type Rules } from './file.ts';
import { WARNING, type Gap } from './gap.ts';
import { findingsOf } from './screening.ts';

// The rules for what is missing are the ones that a journey's tasks use. These functions give them a file at rest.

export interface Found {
  gaps: Gap[];
  /** The moments at which the gaps can change although no record does. */
  changesAt: string[];
}

/** What conditions can ask beside the record's data. No journey is under way, and no field is being changed. */
export function sourcesOf(party: PartyFile, ties: PartyFile['ownTies'], findings: FindingName[]): Sources {
  return {
    entityDataMetadata: riskFacts(party.risk),
    entityAssociation: tieFacts(ties),
    relatedProducts: productFacts(party.products),
    screening: { [FINDINGS]: findings },
    currentJourneys: { inProgressJourneyTypes: [] },
    changedFields: { changedFields: [] },
  };
}

/** `imposed` is for a related party: it has the jurisdictions of its client. */
export function subjectOf(
  { type, role }: PartyFile,
  { catalog }: Rules,
  sources: Sources,
  imposed?: string[],
): Subject {
  return {
    entityType: type,
    target: imposed !== undefined || role === 'Related Party' ? 'Related Party' : 'Client',
    imposed,
    sources,
    policies: activePolicies(catalog),
    data: referenceDataOf(catalog),
  };
}

function dataGaps(partyId: string, subject: Subject, assessment: Assessment): Gap[] {
  const faults = missingData(subject, assessment);
  if (faults.length === 0) return [];
  const form = formOf(subject, assessment.inScope);
  const applying = evaluate(form.entries, form.factsFor(assessment.properties)).map(({ placed }) => placed);
  return faults.map(({ field, code }) =>
    Object.assign({ kind: 'MissingData', code, partyId } as const, locate(field, applying, subject.data)),
  );
}

function ownGaps(
  [file, rules, now]: Judging,
  party: PartyFile,
  subject: Subject,
  assessment: Assessment,
): Found {
  const requirements = applyingRequirements(subject, assessment, documentRequirementTypes);
  const { gaps, changesAt } = documentsToday(file, party, requirements, rules, now);
  return { gaps: [...dataGaps(party.id, subject, assessment), ...gaps], changesAt };
}

type Judging = [file: ClientFile, rules: Rules, now: string];

/** A party's own data and documents, and the details of its ties in this structure. */
function judgeParty(
  judging: Judging,
  party: PartyFile,
  { ties, imposed, anyFindings }: { ties: readonly Association[]; imposed: string[]; anyFindings: boolean },
): Found & { details: Gap[] } {
  const [file, rules] = judging;
  const findings = anyFindings ? findingsOf(file, party.id, leadingTo(party.id, ties)) : [];
  const subject = subjectOf(party, rules, sourcesOf(party, party.ownTies, findings), imposed);
  const assessment = assess(subject, party.properties, party.properties);
  const details = ties
    .filter(({ sourceId }) => sourceId === party.id)
    .flatMap((tie) => {
      const ofTie = subjectOfDetails(subject, assessment.inScope, tieFacts([tie]));
      return dataGaps(party.id, ofTie, assess(ofTie, tie.properties, tie.properties));
    });
  return { ...ownGaps(judging, party, subject, assessment), details };
}

function ownershipGaps(judging: Judging, subject: Subject, assessment: Assessment): Found {
  const [file] = judging;
  const requirements = applyingRequirements(subject, assessment, ['OwnershipAndControl']);
  const { client, ties = [] } = file;
  const everyone = partiesOf(file, ties);
  const types = new Map(everyone.map(({ id, type }) => [id, type]));
  const structure: Structure = { clientId: client.id, associations: ties, types };
  const among = {
    ties,
    imposed: assessment.inScope.map(({ content }) => content.jurisdiction),
    anyFindings: everyone.some(({ hits }) => hits.some(({ isConfirmed }) => isConfirmed)),
  };

  const judged = new Map<string, ReturnType<typeof judgeParty>>();
  const gapsOf = (id: string): Gap[] => judged.get(id)?.gaps ?? [];
  const lacking = (id: string): Gap[] => gapsOf(id).filter(({ kind }) => kind !== WARNING);
  const gaps: Gap[] = [];
  for (const requirement of requirements) {
    const { field } = requirement.placed;
    const found = partiesFor(structure, field.ownership);
    for (const id of found)
      if (!judged.has(id)) judged.set(id, judgeParty(judging, partyIn(file, id), among));
    const faults = unmet(requirement, structure, found, (id) =>
      lacking(id).map(({ code }) => fault(id, code, '')),
    );
    for (const { code } of faults.filter((each) => each.field === field.datakey)) {
      if (code === 'IDV_INCOMPLETE') gaps.push(...found.flatMap(lacking));
      else
        gaps.push({
          kind: 'Ownership',
          code,
          key: code,
          partyId: client.id,
          ...locatedAt(requirement.placed),
        });
    }
    if (asksForIdv(field.ownership))
      gaps.push(...found.flatMap(gapsOf).filter(({ kind }) => kind === WARNING));
  }
  return {
    gaps: [...gaps, ...[...judged.values()].flatMap(({ details }) => details)],
    changesAt: [...judged.values()].flatMap(({ changesAt }) => changesAt),
  };
}

/** What policy asks of the client and of its parties, and the file lacks. */
export function policyToday(file: ClientFile, rules: Rules, subject: Subject, now: string): Found {
  // As when a draft is opened: defaults and conditional values fill what they can.
  const assessment = assess(subject, file.client.properties);
  const found = [
    ownGaps([file, rules, now], file.client, subject, assessment),
    ownershipGaps([file, rules, now], subject, assessment),
  ];
  return { gaps: found.flatMap(({ gaps }) => gaps), changesAt: found.flatMap(({ changesAt }) => changesAt) };
}
