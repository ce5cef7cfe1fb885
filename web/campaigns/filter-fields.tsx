import { Alert, Checkbox, Group, SimpleGrid, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { bind, type Editing } from '../configuration/edits.ts';
import { ChoicesField } from '../configuration/inputs.tsx';
import { useCan } from '../session/session.ts';
import { standingLabels } from '../standing/words.ts';
import { DEFAULT_STANDINGS, kindLabels, type GapFilter } from './campaign.ts';
import { useRequirementNames } from './use-requirements.ts';

const STANDINGS = [...DEFAULT_STANDINGS, 'NotOnboarded', 'Restricted'] as const;

/** Which clients a campaign takes up. */
export function FilterFields(editing: Editing<GapFilter>): ReactNode {
  const { value, change } = editing;
  const at = bind(editing);
  const names = useRequirementNames();
  const maySeeClients = useCan()('EntityDataAccessAndSearch');
  const mix = useGet('/api/v1/dashboard/risk', maySeeClients ? {} : null, { cached: true }).data ?? [];
  return (
    <Stack gap="md">
      <Checkbox.Group
        label="Kinds of gap"
        description="A client needs only one of them. Matches and sanctions are for a person to decide."
        required
        value={value.kinds}
        onChange={(kinds) => change({ kinds })}
      >
        <SimpleGrid cols={3} spacing="xs" mt="xs">
          {Object.entries(kindLabels).map(([kind, label]) => (
            <Checkbox key={kind} value={kind} label={label} />
          ))}
        </SimpleGrid>
      </Checkbox.Group>
      <Checkbox.Group
        label="Standings"
        description="Imported clients start as “Not onboarded”."
        required
        value={value.standings}
        onChange={(standings) => change({ standings })}
      >
        <Group mt="xs">
          {STANDINGS.map((standing) => (
            <Checkbox key={standing} value={standing} label={standingLabels[standing]} />
          ))}
        </Group>
      </Checkbox.Group>
      {value.standings?.includes('Restricted') && (
        <Alert color="yellow" p="sm">
          Asking a restricted client for documents could tip it off. Include them only if contact is safe.
        </Alert>
      )}
      <SimpleGrid cols={2}>
        <ChoicesField
          label="Requirements"
          description={
            names ? 'Leave empty for any requirement.' : 'Enter datakeys, or leave empty for any requirement.'
          }
          options={names && [...names].map(([datakey, label]) => ({ value: datakey, label }))}
          {...at('datakeys')}
        />
        <ChoicesField
          label="Risk categories"
          description="Choose or type the ratings, or leave empty for any."
          suggestions={mix.flatMap(({ riskCategory }) => riskCategory ?? [])}
          {...at('riskCategories')}
        />
      </SimpleGrid>
    </Stack>
  );
}
