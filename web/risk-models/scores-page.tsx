import { Button, Group, Select, Stack } from '@mantine/core';
import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { RiskConfiguration, ScoreCollection } from '../../domain/risk/models.ts';
import { api } from '../api/client.ts';
import { bind, type Editing } from '../configuration/edits.ts';
import { Cell, useGrid, type IndexedRow } from '../configuration/grid.tsx';
import { ChoiceField, Fields, NumberField, optionsFrom, TextField } from '../configuration/inputs.tsx';
import { AddButton, IconButton } from '../configuration/item-list.tsx';
import { useOptionsOf, type Head } from '../configuration/kind.ts';
import { VersionPage, type Editor } from '../configuration/version-page.tsx';
import { useImpactTab } from '../policy/impact-tab.tsx';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { newId } from '../ui/ids.ts';
import { FilterBar } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { DataTable, type Column } from '../ui/table.tsx';
import { useFactorOptions } from './factors.ts';
import { scoreSets } from './kinds.ts';
import { TryButton } from './try-button.tsx';

type Scores = Head & RiskConfiguration;
/** A new row has no score, because a default could be mistaken for a deliberate choice. */
type Item = Partial<NonNullable<ScoreCollection['configurationItems']>[number]>;
type Collection = Omit<ScoreCollection, 'configurationItems'> & { configurationItems?: Item[] };

const nameOf = ({ name = '' }: Item): string => name;
const isRanged = ({ collectionType = '' }: Collection): boolean => /range/i.test(collectionType);

function FromLookup({ onAdd, onClose }: { onAdd: (items: Item[]) => void; onClose: () => void }): ReactNode {
  const [id = '', setId] = useState<string>();
  const [riskLevel, setRiskLevel] = useState<number>();
  return (
    <Dialog
      title="Add the values of a lookup"
      action="Add"
      run={() => api.get('/lookupquery/api/lookup/{id}', { id })}
      then={({ values }) => onAdd(values.map((name) => ({ name, riskLevel })))}
      onClose={onClose}
    >
      <ChoiceField
        label="Lookup"
        required
        options={useOptionsOf('/lookupquery/api/lookup')}
        value={id}
        onChange={setId}
      />
      <NumberField
        label="Score"
        required
        min={0}
        description="Given to each value that has no score yet."
        value={riskLevel}
        onChange={setRiskLevel}
      />
    </Dialog>
  );
}

function Items({
  value: collection,
  change,
  editable,
}: Editing<Collection> & { editable: boolean }): ReactNode {
  const { configurationItems: items = [] } = collection;
  const grid = useGrid(items, nameOf);
  const ranged = isRanged(collection);
  const mayLookUp = useCan()('LookupAccess');
  const set = (configurationItems: Item[]): void => change({ configurationItems });
  const add = (more: Item[]): void => {
    const known = new Set(items.flatMap(({ name }) => name ?? []));
    set([...items, ...more.filter(({ name = '' }) => !known.has(name))]);
    grid.turnTo(items.length);
  };
  const figure = (
    title: string,
    member: Exclude<keyof Item, 'name'>,
    none?: string,
  ): Column<IndexedRow<Item>> => ({
    title,
    width: 190,
    cell: ({ row, index }) =>
      editable ? (
        <NumberField
          label={`${title} of ${row.name ?? `row ${index + 1}`}`}
          bare
          placeholder={none}
          error={!none && row[member] === undefined ? 'Enter a score.' : undefined}
          value={row[member]}
          onChange={(amount) => set(items.with(index, { ...row, [member]: amount }))}
        />
      ) : (
        (row[member]?.toLocaleString('en-GB', { maximumFractionDigits: 20 }) ?? none)
      ),
  });
  const showsRanges =
    ranged || items.some((item) => Boolean(item.minRangeValue) || Boolean(item.maxRangeValue));
  return (
    <Section flush>
      <FilterBar>
        {grid.finder}
        <Group gap="xs" ml="auto">
          {editable && !ranged && mayLookUp && (
            <DialogButton
              label="Add from a lookup"
              size="xs"
              dialog={(onClose) => <FromLookup onAdd={add} onClose={onClose} />}
            />
          )}
          <AddButton label={ranged ? 'Add a range' : 'Add a value'} onClick={() => add([{}])} />
        </Group>
      </FilterBar>
      <DataTable
        rows={grid.shown}
        keyOf={({ index }) => index}
        empty={grid.isFiltered ? 'No values match your search' : 'No scores yet'}
        columns={[
          (!ranged || items.some(({ name }) => name)) && {
            title: 'Value',
            cell: ({ row, index }) => (
              <Cell
                label={`Value ${index + 1}`}
                value={row.name}
                onChange={(name) => set(items.with(index, { ...row, name }))}
              />
            ),
          },
          showsRanges && figure('From', 'minRangeValue', 'No lower end'),
          showsRanges && figure('To', 'maxRangeValue', 'No upper end'),
          figure('Score', 'riskLevel'),
          editable && {
            title: 'Actions',
            heading: null,
            width: 60,
            cell: ({ row, index }) => (
              <IconButton
                label={`Remove ${row.name ?? `row ${index + 1}`}`}
                icon={Trash2}
                onClick={() => set(items.toSpliced(index, 1))}
              />
            ),
          },
        ]}
      />
      {grid.pager}
    </Section>
  );
}

function Collections({ editor: { value, change, editable } }: { editor: Editor<Scores> }): ReactNode {
  const { collections = [] } = value;
  const [filters, setFilters] = useFilters();
  const fields = useFactorOptions();
  const index = Math.max(
    0,
    collections.findIndex(({ id }) => id === filters.collection),
  );
  const current = collections[index];
  const select = (id: string | null): void => setFilters({ collection: id, find: null, page: null });
  const add = (): void => {
    const id = newId();
    change({ collections: [...collections, { id, name: '' }] });
    select(id);
  };
  const adder = <AddButton label="Add a collection" onClick={add} />;
  if (!current) {
    return (
      <Section>
        <Empty title="No collections yet" action={adder}>
          A collection holds the scores of one kind of value, such as countries.
        </Empty>
      </Section>
    );
  }
  const editing: Editing<Collection> = {
    value: current,
    change: (members) =>
      change({ collections: collections.with(index, { ...current, ...members } as ScoreCollection) }),
  };
  const labelOf = (name: string): string =>
    fields.find((each) => each.value === name)?.label ?? (name || 'Unnamed');
  return (
    <Stack gap="md">
      <Section>
        <Group align="flex-end" gap="xs" mb={editable ? 'md' : 0}>
          <Select
            label="Collection"
            w={300}
            mr="auto"
            allowDeselect={false}
            data={collections.map(({ id, name }) => ({ value: id, label: labelOf(name) }))}
            value={current.id}
            onChange={select}
          />
          {editable && (
            <Button
              variant="default"
              size="xs"
              onClick={() => change({ collections: collections.toSpliced(index, 1) })}
            >
              Remove this collection
            </Button>
          )}
          {adder}
        </Group>
        {editable && (
          <Fields>
            <TextField
              label="Name"
              required
              description='Use the datakey of the field to score. If you use another name, enter it under "Scored by" in the risk model.'
              suggestions={fields.map((each) => each.value)}
              {...bind(editing)('name')}
            />
            <ChoiceField
              label="Kind of values"
              required
              options={optionsFrom({ values: 'Named values', ranges: 'Ranges of numbers' })}
              description={isRanged(current) ? 'A range includes its From and To values.' : undefined}
              value={isRanged(current) ? 'ranges' : 'values'}
              onChange={(chosen) =>
                editing.change({ collectionType: chosen === 'ranges' ? 'Range' : undefined })
              }
            />
          </Fields>
        )}
      </Section>
      <Items key={current.id} {...editing} editable={editable} />
    </Stack>
  );
}

export default function ScoresPage(): ReactNode {
  const impactTab = useImpactTab('riskConfiguration');
  return (
    <VersionPage<Scores>
      kind={scoreSets}
      tabs={(editor) => [
        { id: 'scores', label: 'Scores', content: <Collections editor={editor} /> },
        impactTab(editor),
      ]}
      actions={(editor) => <TryButton as="scores" {...editor} />}
    />
  );
}
