import { Select, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { useFilters } from '../ui/address.ts';
import { Chip } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { versionStatusOf, VERSION, type Family, type Kind } from './kind.ts';

interface Props {
  kind: Kind;
  family: Family;
  ids: { id: string; versionNumber: number };
}

const tones = { Added: 'good', Removed: 'bad', Changed: 'busy', Reordered: 'quiet' } as const;

function Side({ text }: { text: string | null }): ReactNode {
  return <span style={{ whiteSpace: 'pre-line', overflowWrap: 'anywhere' }}>{text ?? '–'}</span>;
}

/** Compares this version with another: by default, the last one published before it. */
export function Changes({ kind, family, ids }: Props): ReactNode {
  const [filters, setFilters] = useFilters();
  const others = family.versions.filter(({ versionNumber }) => versionNumber !== ids.versionNumber);
  const lastPublished = others.findLast(
    ({ versionNumber = 0, publicationDate }) => publicationDate && versionNumber < ids.versionNumber,
  );
  const since = filters.since ? Number(filters.since) : lastPublished?.versionNumber;
  const read = useGet(`${kind.queries}${VERSION}/changes`, { ...ids, since });
  const chooser = others.length > 0 && (
    <Select
      size="xs"
      aria-label="Compare with"
      placeholder="Compare with"
      allowDeselect={false}
      data={others.map((head) => ({
        value: String(head.versionNumber),
        label: `Version ${head.versionNumber ?? ''} (${versionStatusOf(head)?.toLowerCase() ?? ''})`,
      }))}
      value={since ? String(since) : null}
      onChange={(number) => setFilters({ since: number })}
    />
  );
  return (
    <Section
      title={since ? `Compared with version ${since}` : 'Everything in this version is new'}
      actions={chooser}
      flush
    >
      <Loaded read={read}>
        {({ items, totalItems }) => (
          <>
            <DataTable
              rows={items}
              keyOf={(_item, index) => index}
              empty="The two versions have no differences"
              columns={[
                {
                  title: 'Change',
                  width: 100,
                  cell: ({ action }) => <Chip tone={tones[action]}>{action}</Chip>,
                },
                {
                  title: 'Where',
                  width: '28%',
                  cell: ({ place }) => (
                    <>
                      <Text span inherit c="dimmed">
                        {place.slice(0, -1).map((step) => `${step} › `)}
                      </Text>
                      {place.at(-1)}
                    </>
                  ),
                },
                since !== undefined && {
                  title: `Version ${since}`,
                  cell: ({ before }) => <Side text={before} />,
                },
                { title: `Version ${ids.versionNumber}`, cell: ({ after }) => <Side text={after} /> },
              ]}
            />
            {totalItems > items.length && (
              <Pager
                summary={`The first ${formatNumber(items.length)} of ${formatNumber(totalItems)} changes`}
              />
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}
