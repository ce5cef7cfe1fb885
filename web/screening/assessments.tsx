import { Group, Radio, Stack, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { Value } from '../forms/value.tsx';
import { own, single, textOf, type Properties } from '../forms/values.ts';
import { useUnsaved } from '../session/unsaved.ts';
import { Chip } from '../ui/chip.tsx';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { inWords } from '../ui/format.ts';
import { Facts, Section } from '../ui/page.tsx';
import { currentHitsIn, type FullBatch, type Hit, type Screened } from './batches.ts';
import { HitTable } from './hit-table.tsx';

function ownAssessment({ materialityAssessment, legalEntityId, id }: Screened): Properties {
  return own(materialityAssessment, legalEntityId ?? id) ?? {};
}

function isAssessed({ materialityAssessment }: Screened): boolean {
  return Object.values(materialityAssessment).some((each) => Object.keys(each).length > 0);
}

interface AssessProps {
  entity: Screened;
  hits: Hit[];
  onClose: () => void;
}

/** Saves one assessment in every batch that holds one of these matches. */
function AssessDialog({ entity, hits, onClose }: AssessProps): ReactNode {
  const saved = ownAssessment(entity);
  const [typed, setTyped] = useUnsaved<{ materiality: string; rationale: string }>(
    `materiality:${entity.id}`,
  );
  const { materiality, rationale } = typed ?? {
    materiality: textOf(own(saved, 'materiality')),
    rationale: textOf(own(saved, 'rationale')),
  };
  const run = async (): Promise<void> => {
    for (const [entityId, batchId] of new Map(hits.map((hit) => [hit.entity.id, hit.batch.id]))) {
      await api.put('/screeningcommand/api/v2/batch/{batchId}/entity/{entityId}/updatemateriality', {
        batchId,
        entityId,
        data: { properties: { materiality: single(materiality), rationale: single(rationale.trim()) } },
      });
    }
  };
  return (
    <Dialog
      title={`Assess ${entity.entityName}`}
      action="Save assessment"
      disabled={!materiality || !rationale.trim()}
      run={run}
      then={() => setTyped(undefined)}
      onClose={onClose}
    >
      <Radio.Group
        label="Do the matches affect your relationship with the client?"
        required
        value={materiality}
        onChange={(value) => setTyped({ materiality: value, rationale })}
      >
        <Group mt={6}>
          <Radio value="Material" label="Material" />
          <Radio value="Immaterial" label="Immaterial" />
        </Group>
      </Radio.Group>
      <Textarea
        label="Rationale"
        required
        autosize
        minRows={4}
        maxLength={10_000}
        value={rationale}
        onChange={({ target }) => setTyped({ materiality, rationale: target.value })}
      />
    </Dialog>
  );
}

/** Each party with a confirmed match, and its materiality assessment. */
export function Assessments({ batches, editable }: { batches: FullBatch[]; editable: boolean }): ReactNode {
  const confirmed = currentHitsIn(batches).filter(({ match }) => match.status === 'Match');
  const byParty = Map.groupBy(confirmed, ({ entity }) => entity.legalEntityId ?? entity.id);
  return [...byParty].map(([partyId, hits]) => {
    const copies = hits.map((hit) => hit.entity);
    const entity = copies.find(isAssessed) ?? copies[0];
    if (!entity) return null;
    const entries = Object.values(entity.materialityAssessment).flatMap((each) => Object.entries(each));
    const assessed = copies.every(isAssessed);
    return (
      <Section
        key={partyId}
        title={`Materiality: ${entity.entityName}`}
        chips={<Chip tone={assessed ? 'good' : 'warn'}>{assessed ? 'Assessed' : 'Not assessed'}</Chip>}
        actions={
          editable && (
            <DialogButton
              label={assessed ? 'Change assessment' : 'Assess'}
              size="xs"
              dialog={(onClose) => <AssessDialog {...{ entity, hits, onClose }} />}
            />
          )
        }
        flush
      >
        <HitTable hits={hits} />
        {assessed && (
          <Stack p="md" style={{ borderTop: '1px solid var(--line)' }}>
            <Facts
              columns={1}
              facts={entries
                .sort(([a], [b]) => a.localeCompare(b))
                .map(([key, property]) => [inWords(key), <Value property={property} />])}
            />
          </Stack>
        )}
      </Section>
    );
  });
}
