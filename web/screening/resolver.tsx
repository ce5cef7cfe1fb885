import './screening.css';
import { Anchor, Box, Button, Checkbox, Group, Kbd, Stack, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useRef, useState, type ReactNode } from 'react';
import { useFilters } from '../ui/address.ts';
import { Chip } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { providerName, type Hit, type Match } from './batches.ts';
import { Comparison, Score } from './comparison.tsx';
import { DecisionChips, DecisionDialog, DecisionNote, decisions } from './decision.tsx';
import { versionsText } from './searches.tsx';

const PAGE = 8;
const statuses = Object.keys(decisions) as Match['status'][];

const isUnresolved = ({ match }: Hit): boolean => match.status === 'Unresolved';

function Details({ hit: { batch, entity, match }, actions }: { hit: Hit; actions: ReactNode }): ReactNode {
  const { providerId, matchData: listed } = match;
  const versions = batch.providers
    .flatMap(({ id, listVersions }) => (id === providerId ? listVersions : []))
    .filter(({ list }) => !listed.list || list === listed.list);
  const cases = entity.externalIds.filter(
    ({ source, name }) => source === providerId && match.entityAliasIds.includes(name),
  );
  const results = listed.externalIds.flatMap(({ value }) => value ?? []);
  return (
    <Section
      title={listed.name ?? 'Listed record'}
      chips={<DecisionChips match={match} />}
      actions={actions}
      flush
    >
      {match.status !== 'Unresolved' && (
        <Box px="md" py="xs" bg="var(--canvas)">
          <DecisionNote match={match} />
        </Box>
      )}
      <Comparison
        subject={entity}
        listed={{ ...listed, entityAliasIds: match.entityAliasIds }}
        facts={[
          ['Provider', providerName(providerId)],
          versions.length > 0 && ['List version', versionsText(versions)],
          cases.length > 0 && ['Case ids', cases.map(({ value }) => value).join(', ')],
          results.length > 0 && ['Result ids', results.join(', ')],
        ]}
      />
    </Section>
  );
}

/** Keys that are typed outside a field and a dialog. */
function useKeys(actions: Partial<Record<string, () => void>>): void {
  useWindowEvent('keydown', (event) => {
    const typing = (event.target as Element).closest(
      'input:not([type=checkbox]), textarea, [contenteditable]',
    );
    const action = actions[event.key];
    if (!action || typing || event.ctrlKey || event.metaKey || event.altKey) return;
    if (document.querySelector('[role=dialog], [role=menu]')) return;
    event.preventDefault();
    action();
  });
}

/** Lists the matches and shows one in detail. A decision applies to the ticked matches, or else to that one. */
export function Resolver({ hits, editable }: { hits: Hit[]; editable: boolean }): ReactNode {
  const [filters, setFilters] = useFilters();
  // The URL updates a moment later, which is too late for the next key press.
  const [wanted, setWanted] = useState(filters.match);
  const top = useRef<HTMLDivElement>(null);
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [deciding, setDeciding] = useState<{ status: Match['status']; hits: Hit[] }>();
  const current = hits.find(({ match }) => match.id === wanted) ?? hits.find(isUnresolved) ?? hits[0];
  const position = current ? hits.indexOf(current) : 0;
  const from = position - (position % PAGE);
  const chosen = hits.filter(({ match }) => ticked.has(match.id));
  const unresolved = hits.filter(isUnresolved);

  const open = (hit: Hit | undefined): void => {
    if (!hit) return;
    setWanted(hit.match.id);
    setFilters({ match: hit.match.id });
  };
  /** By keyboard, the list and the comparison below it are brought into sight too. */
  const step = (by: number): void => {
    open(hits[position + by]);
    top.current?.scrollIntoView();
  };
  const tick = ({ match: { id } }: Hit): void =>
    setTicked(new Set(ticked.has(id) ? [...ticked].filter((each) => each !== id) : [...ticked, id]));
  const tickAll = (): void =>
    setTicked(new Set(chosen.length > 0 ? [] : unresolved.map(({ match }) => match.id)));
  const targets = chosen.length > 0 ? chosen : hits.filter((hit) => hit === current);
  const offered = statuses.filter((status) => status !== 'Unresolved' || !targets.every(isUnresolved));
  const decide = (status: Match['status']): void => setDeciding({ status, hits: targets });
  const openNextUnresolved = (): void => {
    const decided = new Set(deciding?.hits.map(({ match }) => match.id));
    const next = [...hits.slice(position), ...hits].find(
      (hit) => isUnresolved(hit) && !decided.has(hit.match.id),
    );
    setTicked(new Set());
    open(deciding?.status === 'Unresolved' ? current : (next ?? current));
  };
  useKeys({
    j: () => step(1),
    k: () => step(-1),
    ...(editable &&
      current && {
        x: () => tick(current),
        a: tickAll,
        ...Object.fromEntries(offered.map((status) => [decisions[status].key, () => decide(status)])),
      }),
  });
  if (!current) return null;

  const buttons = offered.map((status) => (
    <Button
      key={status}
      size="xs"
      variant="default"
      aria-keyshortcuts={decisions[status].key}
      onClick={() => decide(status)}
    >
      {decisions[status].label}
    </Button>
  ));
  const keys = {
    'J K': 'move',
    ...(editable && { X: 'tick', A: 'tick all unresolved', N: 'no match', M: 'match', U: 'reopen' }),
  };
  return (
    <Stack ref={top} style={{ scrollMarginTop: 12 }}>
      <Section
        title="Matches"
        chips={
          unresolved.length > 0 && (
            <Chip tone="warn">
              {unresolved.length} of {hits.length} unresolved
            </Chip>
          )
        }
        actions={
          editable &&
          chosen.length > 0 && (
            <>
              <Text size="sm">{chosen.length} ticked</Text>
              {buttons}
            </>
          )
        }
        flush
      >
        <DataTable
          rows={hits.slice(from, from + PAGE)}
          keyOf={({ match }) => match.id}
          onOpen={open}
          columns={[
            editable && {
              title: 'Tick',
              width: 32,
              heading: (
                <Checkbox
                  size="xs"
                  aria-label="Tick all unresolved"
                  checked={chosen.length > 0}
                  indeterminate={chosen.length > 0 && chosen.length < unresolved.length}
                  onChange={tickAll}
                />
              ),
              cell: (hit) => (
                <Checkbox
                  size="xs"
                  aria-label={`Tick ${hit.match.matchData.name ?? 'this match'}`}
                  checked={ticked.has(hit.match.id)}
                  onChange={() => tick(hit)}
                />
              ),
            },
            { title: 'Screened', cell: ({ entity }) => entity.entityName },
            {
              title: 'Listed record',
              cell: (hit) => (
                <Anchor
                  component="button"
                  type="button"
                  inherit
                  ta="left"
                  fw={500}
                  className="match-link"
                  aria-current={hit === current}
                  onClick={() => open(hit)}
                >
                  {hit.match.matchData.name ?? 'Unnamed'}
                </Anchor>
              ),
            },
            {
              title: 'Score',
              align: 'right',
              cell: ({ match }) => <Score of={match.matchData.matchScore} />,
            },
            { title: 'Decision', cell: ({ match }) => <DecisionChips match={match} /> },
          ]}
        />
        {hits.length > PAGE && (
          <Pager
            summary={`${from + 1}–${Math.min(from + PAGE, hits.length)} of ${hits.length}`}
            onPrevious={from > 0 && (() => open(hits[from - PAGE]))}
            onNext={from + PAGE < hits.length && (() => open(hits[from + PAGE]))}
          />
        )}
        <Group
          gap="2px 14px"
          px="md"
          py={6}
          fz="xs"
          c="dimmed"
          style={{ borderTop: '1px solid var(--line)' }}
        >
          {Object.entries(keys).map(([key, effect]) => (
            <span key={key}>
              <Kbd size="xs">{key}</Kbd> {effect}
            </span>
          ))}
        </Group>
      </Section>
      <Details hit={current} actions={editable && chosen.length === 0 && buttons} />
      {deciding && (
        <DecisionDialog {...deciding} then={openNextUnresolved} onClose={() => setDeciding(undefined)} />
      )}
    </Stack>
  );
}
