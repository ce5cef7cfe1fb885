import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import { counted, inWords } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Pages, usePage } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { batchAddress, providerName } from './batches.ts';
import { HISTORY } from './client-reads.ts';

type Entry = Answer<'get', typeof HISTORY>['items'][number];

const occasions: Record<Entry['kind'], string> = {
  Batch: 'Batch',
  Monitoring: 'Monitoring',
  'List Update': 'New list or settings',
  Watch: 'Provider asked to monitor',
};

function lines(texts: string[]): ReactNode {
  return texts.length > 0 ? texts.map((text) => <div key={text}>{text}</div>) : null;
}

function settingsOf({ settings }: Entry): string[] {
  return Object.entries(settings).flatMap(([name, value]) =>
    value ? `${inWords(name)}: ${value.replaceAll('|', ', ')}` : [],
  );
}

function resultOf({ matches }: Entry): string | null {
  if (matches === null) return null;
  return matches === 0 ? 'Nothing found' : `${counted(matches, 'record')} found`;
}

/** Every time that one party was screened, with clean results too. */
export function ScreeningHistory({ entityId }: { entityId: string }): ReactNode {
  const page = usePage(10);
  const read = useGet(HISTORY, { entityId, ...page }, { keep: true, every: 30_000 });
  return (
    <Section
      title="When this party was screened"
      actions={
        <Text size="xs" c="dimmed">
          Each related party has its own history
        </Text>
      }
      flush
    >
      <Loaded read={read}>
        {({ items, totalItems }) => (
          <div aria-busy={read.isPlaceholderData}>
            <DataTable
              rows={items}
              keyOf={(_entry, index) => index}
              empty={totalItems > 0 ? 'Nothing on this page' : 'No search for this party has finished'}
              columns={[
                { title: 'When', cell: ({ screenedAt }) => <When at={screenedAt} /> },
                {
                  title: 'Occasion',
                  cell: ({ kind, batchId }) =>
                    batchId ? (
                      <TextLink to={batchAddress(batchId)}>{occasions[kind]}</TextLink>
                    ) : (
                      occasions[kind]
                    ),
                },
                { title: 'Provider', cell: ({ providerId }) => providerName(providerId) },
                {
                  title: 'List versions',
                  cell: ({ listVersions }) =>
                    lines(listVersions.map(({ list, version }) => `${list}, version ${version}`)),
                },
                { title: 'Settings', cell: (entry) => lines(settingsOf(entry)) ?? 'Default' },
                { title: 'Result', cell: resultOf },
              ]}
            />
            <Pages
              page={page}
              shown={items.length}
              total={totalItems}
              hasMore={page.from + page.size < totalItems}
            />
          </div>
        )}
      </Loaded>
    </Section>
  );
}
