import './screening.css';
import { Anchor, Button, Checkbox, Group, Kbd, Stack, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useRef, useState, type ReactNode } from 'react';
import { useFilters } from '../ui/address.ts';
import { Chip } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { isCurrent, type Hit, type Match } from './batches.ts';
import { Score } from './score.tsx';
import { DecisionChips } from './decision-notes.tsx';
import { DecisionDialog, decisions, type OverturnQuestion } from './decision.tsx';
import { MatchDetails } from './match-details.tsx';
import { OverturnDialog } from './overturn-dialog.tsx';

const PAGE = 8;
const statuses = Object.keys(decisions) as Match['status'][];

interface Deciding {
  status: Match['status'];
  hits: Hit[];
}

const isUnresolved = (hit: Hit): boolean => isCurrent(hit) && hit.match.status === 'Unresolved';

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
  const [deciding, setDeciding] = useState<Deciding>();
  const [question, setQuestion] = useState<OverturnQuestion>();
  const current = hits.find(({ match }) => match.id === wanted) ?? hits.find(isUnresolved) ?? hits[0];
  const position = current ? hits.indexOf(current) : 0;
  const from = position - (position % PAGE);
  const chosen = hits.filter((hit) => isCurrent(hit) && ticked.has(hit.match.id));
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
  const targets = chosen.length > 0 ? chosen : hits.filter((hit) => hit === current && isCurrent(hit));
  const offered = statuses.filter(
    (status) => targets.length > 0 && (status !== 'Unresolved' || !targets.every(isUnresolved)),
  );
  const decide = (status: Match['status']): void => setDeciding({ status, hits: targets });
  const ask = (asked: OverturnQuestion): void => {
    setDeciding(undefined);
    setQuestion(asked);
  };
  const openNextUnresolved = (done: Deciding): void => {
    const decided = new Set(done.hits.map(({ match }) => match.id));
    const next = [...hits.slice(position), ...hits].find(
      (hit) => isUnresolved(hit) && !decided.has(hit.match.id),
    );
    setTicked(new Set());
    open(done.status === 'Unresolved' ? current : (next ?? current));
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
                  disabled={!isCurrent(hit)}
                  checked={chosen.includes(hit)}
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
              cell: ({ match }) => <Score of={match.matchData} />,
            },
            { title: 'Decision', cell: (hit) => <DecisionChips hit={hit} /> },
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
      <MatchDetails hit={current} actions={editable && chosen.length === 0 && buttons} />
      {deciding && (
        <DecisionDialog
          {...deciding}
          onDecided={() => openNextUnresolved(deciding)}
          onOverturn={ask}
          onClose={() => setDeciding(undefined)}
        />
      )}
      {question && (
        <OverturnDialog
          {...question}
          then={() => openNextUnresolved(question.decision)}
          onClose={() => setQuestion(undefined)}
        />
      )}
    </Stack>
  );
}
