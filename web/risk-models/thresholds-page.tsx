import { SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Threshold } from '../../domain/risk/models.ts';
import { bind } from '../configuration/edits.ts';
import { NumberField, TextField } from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import type { Head } from '../configuration/kind.ts';
import { VersionPage, type Editor } from '../configuration/version-page.tsx';
import { useImpactTab } from '../policy/impact-tab.tsx';
import { Section } from '../ui/page.tsx';
import { thresholdSets } from './kinds.ts';
import { TryButton } from './try-button.tsx';

type Thresholds = Head & { thresholds?: Partial<Threshold>[] };

function Categories({ editor }: { editor: Editor<Thresholds> }): ReactNode {
  const blank = (): Partial<Threshold> => ({
    minimumValue: editor.value.thresholds?.at(-1)?.maximumValue ?? 0,
  });
  return (
    <Section title="Risk categories">
      <Text size="sm" c="dimmed" mb="sm">
        A rating on the boundary of two categories, or in a gap between them, gets the higher category.
      </Text>
      <ItemList {...bind(editor)('thresholds')} noun="category" most={100} blank={blank}>
        {(category) => {
          const at = bind(category);
          return (
            <SimpleGrid cols={4} spacing="xs">
              <TextField label="Name" required {...at('name')} />
              <NumberField label="From" required {...at('minimumValue')} />
              <NumberField label="To" required {...at('maximumValue')} />
              <NumberField
                label="Review after (months)"
                whole
                min={0}
                max={1_200}
                {...at('nextReviewPeriod')}
              />
            </SimpleGrid>
          );
        }}
      </ItemList>
    </Section>
  );
}

export default function ThresholdsPage(): ReactNode {
  const impactTab = useImpactTab('thresholdModel');
  return (
    <VersionPage<Thresholds>
      kind={thresholdSets}
      tabs={(editor) => [
        { id: 'categories', label: 'Categories', content: <Categories editor={editor} /> },
        impactTab(editor),
      ]}
      actions={(editor) => <TryButton as="thresholds" {...editor} />}
    />
  );
}
