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
import { hitsIn, type FullBatch, type Screened } from './batches.ts';
import { HitTable } from './hit-table.tsx';

function ownAssessment({ materialityAssessment, legalEntityId, id }: Screened): Properties {
  return own(materialityAssessment, legalEntityId ?? id) ?? {};
}

function AssessDialog({
  batchId,
  entity,
  onClose,
}: {
  batchId: string;
  entity: Screened;
  onClose: () => void;
}): ReactNode {
  const saved = ownAssessment(entity);
  const [typed, setTyped] = useUnsaved<{ materiality: string; rationale: string }>(
    `materiality:${entity.id}`,
  );
  const { materiality, rationale } = typed ?? {
    materiality: textOf(own(saved, 'materiality')),
    rationale: textOf(own(saved, 'rationale')),
  };
  const run = (): Promise<unknown> =>
    api.put('/screeningcommand/api/v2/batch/{batchId}/entity/{entityId}/updatemateriality', {
      batchId,
      entityId: entity.id,
      data: { properties: { materiality: single(materiality), rationale: single(rationale.trim()) } },
    });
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

/** Each entity with a confirmed match, and its materiality assessment. */
export function Assessments({ batches, editable }: { batches: FullBatch[]; editable: boolean }): ReactNode {
  const confirmed = hitsIn(batches).filter(({ match }) => match.status === 'Match');
  return [...Map.groupBy(confirmed, ({ entity }) => entity)].map(([entity, hits]) => {
    const entries = Object.values(entity.materialityAssessment).flatMap((each) => Object.entries(each));
    const assessed = entries.length > 0;
    return (
      <Section
        key={entity.id}
        title={`Materiality: ${entity.entityName}`}
        chips={<Chip tone={assessed ? 'good' : 'warn'}>{assessed ? 'Assessed' : 'Not assessed'}</Chip>}
        actions={
          editable && (
            <DialogButton
              label={assessed ? 'Change assessment' : 'Assess'}
              size="xs"
              dialog={(onClose) => (
                <AssessDialog batchId={hits[0]?.batch.id ?? ''} {...{ entity, onClose }} />
              )}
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
