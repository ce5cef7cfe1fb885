import { Button, Code, Group, Stack, TextInput } from '@mantine/core';
import { Copy, Plus, Search, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link, useNavigate, useParams } from 'react-router';
import { fieldTypeNames, requirementTypeNames } from '../../domain/policy/print/words.ts';
import { request } from '../api/client.ts';
import { useCommand } from '../api/hooks.ts';
import { IconButton } from '../configuration/item-list.tsx';
import { VERSION } from '../configuration/kind.ts';
import { useFilters } from '../ui/address.ts';
import { Chip } from '../ui/chip.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { formatNumber } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { RequirementForm, type RequirementContainer } from './requirement-form.tsx';
import { datakeyOf, fieldTypeOf, type Requirement, type RequirementType } from './requirement.ts';

const PAGE = 100;
const NEW = 'new-';

function Traits({ requirement }: { requirement: Requirement }): ReactNode {
  const { validationRulesV2: rules, conditions = [], conditionalValues = [], targetEntity } = requirement;
  const sometimes = Boolean(rules?.mandatory?.dynamicRules?.length);
  return (
    <Group gap={4}>
      {rules?.mandatory && <Chip tone="busy">{sometimes ? 'Sometimes mandatory' : 'Mandatory'}</Chip>}
      {conditions.length > 0 && <Chip>Conditional</Chip>}
      {conditionalValues.length > 0 && <Chip>Set by policy</Chip>}
      {targetEntity === 'Related Party' && <Chip>Related party</Chip>}
    </Group>
  );
}

function RowActions({
  editor,
  requirement,
}: Pick<RequirementContainer, 'editor'> & { requirement: Requirement }): ReactNode {
  const [deleting, setDeleting] = useState(false);
  const navigate = useNavigate();
  const path = `${editor.kind.commands}${VERSION}/field/{fieldId}`;
  const ids = { ...editor.ids, fieldId: requirement.id };
  const name = requirement.name ?? '';
  const clone = useCommand(() => request('post', `${path}/clone`, ids) as Promise<Requirement>);
  const open = ({ id = '' }: Requirement): void =>
    void navigate(`${editor.address}/requirements/${encodeURIComponent(id)}`);
  return (
    <Group gap={0} wrap="nowrap" justify="flex-end" my={-4}>
      <IconButton
        label={`Clone ${name}`}
        icon={Copy}
        disabled={clone.isPending}
        onClick={() => clone.mutate(undefined, { onSuccess: open })}
      />
      <IconButton label={`Delete ${name}`} icon={Trash2} onClick={() => setDeleting(true)} />
      {deleting && (
        <Dialog
          title={`Delete ${name}`}
          action="Delete"
          danger
          run={() => request('delete', path, ids)}
          onClose={() => setDeleting(false)}
        >
          This removes it from the draft version. Values that are already stored in records are kept.
        </Dialog>
      )}
    </Group>
  );
}

function Grid({
  editor,
  of,
  all,
  type,
  find,
}: RequirementContainer & { type: RequirementType; find: string }): ReactNode {
  const [page, setPage] = useState(0);
  const inGroup = of === 'dataGroup';
  const noun = inGroup ? 'field' : `${requirementTypeNames[type].toLowerCase()} requirement`;
  const rows = all
    .filter((each) => each.type === type)
    .filter((each) =>
      `${each.name ?? ''} ${datakeyOf(each)} ${each.category ?? ''}`
        .toLowerCase()
        .includes(find.toLowerCase()),
    )
    .sort((a, b) => (a.order ?? Number.MAX_VALUE) - (b.order ?? Number.MAX_VALUE));
  const addressOf = ({ id = '' }: Requirement): string =>
    `${editor.address}/requirements/${encodeURIComponent(id)}`;
  const add = editor.editable && (
    <Button
      component={Link}
      to={addressOf({ id: NEW + type })}
      variant="default"
      size="xs"
      leftSection={<Plus size={14} />}
      aria-label={`Add ${noun}`}
    >
      Add
    </Button>
  );
  const from = Math.min(page * PAGE, Math.max(0, rows.length - 1));
  return (
    <Section
      title={inGroup ? 'Fields' : `${requirementTypeNames[type]} requirements`}
      chips={<Chip>{formatNumber(rows.length)}</Chip>}
      actions={add}
      flush
    >
      {rows.length > 0 && (
        <DataTable
          rows={rows.slice(from, from + PAGE)}
          keyOf={addressOf}
          to={addressOf}
          columns={[
            { title: 'Name', cell: (each) => <TextLink to={addressOf(each)}>{each.name}</TextLink> },
            {
              title: 'Datakey',
              cell: (each) => <Code style={{ overflowWrap: 'anywhere' }}>{datakeyOf(each)}</Code>,
            },
            type === 'Data' && { title: 'Type', cell: (each) => fieldTypeNames[fieldTypeOf(each)] },
            of === 'policy' && { title: 'For', cell: ({ entityType }) => entityType },
            !inGroup && { title: 'Category', cell: ({ category }) => category },
            { title: 'Rules', cell: (requirement) => <Traits requirement={requirement} /> },
            editor.editable && {
              title: 'Actions',
              heading: null,
              cell: (requirement) => <RowActions {...{ editor, requirement }} />,
            },
          ]}
        />
      )}
      {rows.length > PAGE && (
        <Pager
          summary={`${formatNumber(from + 1)}–${formatNumber(Math.min(rows.length, from + PAGE))} of ${formatNumber(rows.length)}`}
          onPrevious={page > 0 && (() => setPage(page - 1))}
          onNext={from + PAGE < rows.length && (() => setPage(page + 1))}
        />
      )}
    </Section>
  );
}

/** A grid for each type of requirement, or the one requirement that the address names. */
export function Requirements(container: RequirementContainer): ReactNode {
  const { part } = useParams();
  const [{ find = '' }, setFilters] = useFilters();
  const types =
    container.of === 'policy'
      ? (Object.keys(requirementTypeNames) as RequirementType[])
      : (['Data'] as const);
  if (part !== undefined) {
    const type = types.find((each) => part === NEW + each);
    const order = container.all.reduce((last, each) => Math.max(last, each.order ?? 0), 0) + 10;
    const blank = { type, order, entityType: container.of === 'policy' ? 'Company' : 'All' } as const;
    const saved = type ? blank : container.all.find(({ id }) => id === part);
    if (!saved) return <Empty title="This version has no such requirement" />;
    return <RequirementForm key={part} {...container} saved={saved} />;
  }
  return (
    <Stack gap="md">
      {(container.all.length > 10 || find) && (
        <TextInput
          aria-label="Find a requirement"
          placeholder="Find by name, datakey or category"
          leftSection={<Search size={14} />}
          maw={360}
          defaultValue={find}
          onChange={({ target }) => setFilters({ find: target.value })}
        />
      )}
      {types.map((type) => (
        <Grid key={type + find} {...container} {...{ type, find }} />
      ))}
    </Stack>
  );
}
