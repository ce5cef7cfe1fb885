import { Group, Text } from '@mantine/core';
import { Check, Pencil, Trash2 } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { own, unique } from '../../domain/collections.ts';
import { useGet, type Read } from '../api/hooks.ts';
import type { Plain, RequestSchema, ResponseSchema } from '../api/types.ts';
import { useGrid } from '../configuration/grid.tsx';
import { ChoicesField } from '../configuration/inputs.tsx';
import { IconButton } from '../configuration/item-list.tsx';
import { VersionPage, type Editor } from '../configuration/version-page.tsx';
import { only } from '../forms/values.ts';
import { Chip } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import { FilterBar } from '../ui/list.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { FileSection } from './file-section.tsx';
import { links } from './kinds.ts';

type Link = Plain<RequestSchema<'LookupLinkVersion'>>;
type Lookup = ResponseSchema<'LookupVersion'>;

const MOST_NAMED = 30;

function Named({ values }: { values: string[] }): ReactNode {
  if (values.length === 0)
    return (
      <Text span inherit c="dimmed">
        None
      </Text>
    );
  const rest = values.length - MOST_NAMED;
  return values.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${formatNumber(rest)} more` : '');
}

function Pairs({
  editor,
  parent,
  child,
}: {
  editor: Editor<Link>;
  parent: Lookup;
  child: Lookup;
}): ReactNode {
  const { properties } = editor.value;
  const [edited, setEdited] = useState<string>();
  const childrenOf = useCallback((value: string) => own(properties, value)?.childValues ?? [], [properties]);
  const known = useMemo(() => new Set(parent.values), [parent]);
  const grid = useGrid(
    useMemo(() => unique([...known, ...Object.keys(properties ?? {})]), [known, properties]),
    useCallback((value: string) => [value, ...childrenOf(value)].join('\n'), [childrenOf]),
  );
  const set = (value: string, childValues: string[] = []): void =>
    editor.change({
      properties:
        childValues.length > 0
          ? { ...properties, [value]: { childValues } }
          : only(properties ?? {}, (key) => key !== value),
    });
  const button = (value: string): ReactNode => {
    if (!known.has(value))
      return <IconButton label={`Remove ${value}`} icon={Trash2} onClick={() => set(value)} />;
    if (value === edited)
      return <IconButton label={`Done with ${value}`} icon={Check} onClick={() => setEdited(undefined)} />;
    return <IconButton label={`Edit ${value}`} icon={Pencil} onClick={() => setEdited(value)} />;
  };
  return (
    <>
      <FilterBar>{grid.finder}</FilterBar>
      <DataTable
        rows={grid.shown.map(({ row }) => row)}
        keyOf={(value) => value}
        empty={grid.isFiltered ? 'No values match your search' : 'The parent lookup has no values'}
        columns={[
          {
            title: parent.lookupName ?? 'Parent',
            width: '30%',
            cell: (value) => (
              <Group gap="xs">
                {value}
                {!known.has(value) && <Chip tone="warn">Not in the lookup</Chip>}
              </Group>
            ),
          },
          {
            title: child.lookupName ?? 'Children',
            cell: (value) =>
              value === edited && editor.editable ? (
                <ChoicesField
                  label={`Children of ${value}`}
                  bare
                  options={child.values}
                  value={childrenOf(value)}
                  onChange={(all) => set(value, all)}
                />
              ) : (
                <Named values={childrenOf(value)} />
              ),
          },
          editor.editable && { title: 'Actions', heading: null, width: 60, cell: button },
        ]}
      />
      {grid.pager}
    </>
  );
}

function useLookup(id: string | undefined): Read<Lookup> {
  return useGet('/lookupquery/api/lookup/{id}', id ? { id } : null, { cached: true });
}

function Children({ editor }: { editor: Editor<Link> }): ReactNode {
  const parents = useLookup(editor.value.parentLookupId);
  const children = useLookup(editor.value.childLookupId);
  return (
    <FileSection
      title="The children of each parent"
      editor={editor}
      layout='Put one pair on each line, under the headers "Parent" and "Child".'
    >
      <Loaded read={parents}>
        {(parent) => <Loaded read={children}>{(child) => <Pairs {...{ editor, parent, child }} />}</Loaded>}
      </Loaded>
    </FileSection>
  );
}

export default function LinkPage(): ReactNode {
  return (
    <VersionPage<Link>
      kind={links}
      tabs={(editor) => [{ id: 'values', label: 'Values', content: <Children editor={editor} /> }]}
    />
  );
}
