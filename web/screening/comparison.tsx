import { Alert, Anchor, Box, List, Mark, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { DECLINED_LIST } from '../../domain/screening/declined-list.ts';
import { useGet } from '../api/hooks.ts';
import { Problem } from '../api/problem.ts';
import { Chip } from '../ui/chip.tsx';
import { formatDate, formatNumber } from '../ui/format.ts';
import { Facts } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import type { Listed } from './batches.ts';
import { aliasName, compare, folded, wordsOf, type Line, type Subject } from './compare.ts';
import { DeclinedNote } from './declined.tsx';
import { CorroborationNote } from './score.tsx';

const tones = { Same: 'busy', Partly: 'quiet', Differs: 'warn' } as const;

function Side({ line, side }: { line: Line; side: 'ours' | 'theirs' }): ReactNode {
  const others = wordsOf(line[side === 'ours' ? 'theirs' : 'ours']);
  const show = (text: string): ReactNode => {
    if (!line.byWord) {
      const shown = text.length === 10 ? formatDate(text) : text;
      return line.verdict === 'Differs' ? <Mark>{shown}</Mark> : shown;
    }
    return text
      .split(/([\s,-]+)/)
      .map((word, index) =>
        others.size > 0 && folded(word) && !others.has(folded(word)) ? <Mark key={index}>{word}</Mark> : word,
      );
  };
  return line[side].length === 0 ? '–' : line[side].map((text) => <div key={text}>{show(text)}</div>);
}

interface Props {
  subject: Subject;
  listed: Listed;
  /** More about how it was found. */
  facts?: ([label: string, value: ReactNode] | false)[];
}

function SideBySide({ subject, listed, facts = [] }: Props): ReactNode {
  const foundBy = listed.entityAliasIds.map((id) => {
    const alias = subject.entityAliases.find((each) => each.id === id);
    if (id === 'PrimaryName') return subject.entityName;
    return alias ? `${aliasName(alias)} (alias)` : 'An alias';
  });
  const { providerSourceUrl: url, providerSourceName: source } = listed;
  const notes = [
    ...listed.sourcesInfo.filter(({ title }) => title !== listed.list),
    ...listed.additionalInfo,
    ...listed.categoryDetails.map(({ kind, rows }) => ({
      title: kind,
      content: rows.map(
        ({ fields, subRows }) =>
          `${[...fields, ...subRows.flat()].map(({ label, value }) => [label, value].filter(Boolean).join(': ')).join(', ')}.`,
      ),
    })),
  ];
  return (
    <>
      <DataTable
        rows={compare(subject, listed)}
        keyOf={({ label }) => label}
        columns={[
          { title: 'Field', width: 120, cell: ({ label }) => label },
          { title: 'Searched for', width: '36%', cell: (line) => <Side line={line} side="ours" /> },
          { title: 'Listed record', width: '36%', cell: (line) => <Side line={line} side="theirs" /> },
          {
            title: 'Agreement',
            heading: null,
            align: 'right',
            cell: ({ verdict }) => (verdict ? <Chip tone={tones[verdict]}>{verdict}</Chip> : ''),
          },
        ]}
      />
      <Stack p="md" gap="md" style={{ borderTop: '1px solid var(--line)' }}>
        {listed.corroboration && <CorroborationNote of={listed.corroboration} />}
        {listed.explanation.length > 0 && (
          <Box>
            <Title order={3} mb={4}>
              Why this match scores {formatNumber(listed.matchScore ?? 0)}
            </Title>
            <List size="sm">
              {listed.explanation.map((sentence, index) => (
                <List.Item key={index}>{sentence}</List.Item>
              ))}
            </List>
          </Box>
        )}
        <Facts
          facts={[
            foundBy.length > 0 && ['Found by', foundBy.join('; ')],
            [
              'Source',
              url && /^https?:\/\//i.test(url) ? (
                <Anchor href={url} target="_blank" rel="noreferrer" inherit>
                  {source ?? url}
                </Anchor>
              ) : (
                source
              ),
            ],
            ['Record id', listed.externalId],
            listed.categories.length > 0 && ['Categories', listed.categories.join(', ')],
            listed.sources.length > 0 && ['Programmes', listed.sources.join(', ')],
            ...facts,
          ]}
        />
        {notes.length + listed.associations.length > 0 && (
          <Facts
            columns={1}
            facts={[
              ...notes.map(({ title, content }): [string, string] => [title ?? 'Note', content.join(' ')]),
              listed.associations.length > 0 && [
                'Associates',
                listed.associations
                  .map(({ fullName, relationship }) => [fullName, relationship].filter(Boolean).join(', '))
                  .join('; '),
              ],
            ]}
          />
        )}
      </Stack>
    </>
  );
}

/** Such a match only points at its entry, which can be read within the declined record's access layers. */
function DeclinedComparison({ listed, ...props }: Props): ReactNode {
  const read = useGet('/api/v1/screening/declined/{entryId}', { entryId: listed.externalId ?? '' });
  if (read.error instanceof Problem && read.error.status === 404)
    return (
      <>
        <Alert color="yellow" m="md" p="sm" title="The declined record is outside your access layers">
          Its name, its numbers and the reason are withheld. Ask a colleague with wider access to decide this
          match.
        </Alert>
        <SideBySide {...props} listed={{ ...listed, name: null }} />
      </>
    );
  const { entityAliasIds, corroboration, matchScore, providerSourceName, list } = listed;
  return (
    <Loaded read={read}>
      {(entry) => (
        <>
          <DeclinedNote entry={entry} />
          <SideBySide
            {...props}
            listed={{ ...entry.listed, entityAliasIds, corroboration, matchScore, providerSourceName, list }}
          />
        </>
      )}
    </Loaded>
  );
}

/** Shows the screened entity beside the listed record, and explains why they matched. */
export function Comparison(props: Props): ReactNode {
  return props.listed.list === DECLINED_LIST ? <DeclinedComparison {...props} /> : <SideBySide {...props} />;
}
