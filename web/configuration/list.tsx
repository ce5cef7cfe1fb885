import './configuration.css';
import { Group, TextInput } from '@mantine/core';
import { Plus, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { Status } from '../ui/chip.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { TextLink, type Tab } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { CreateDialog } from './create-dialog.tsx';
import { isOpen, versionStatusOf, useFamilies, type Family, type Head, type Kind } from './kind.ts';

/** Every configuration of a kind, with its active version and the one being worked on. */
export function ConfigurationList({ kind }: { kind: Kind }): ReactNode {
  const read = useFamilies(kind);
  const [{ find = '' }, setFilters] = useFilters();
  const addressOf = ({ id }: Family): string => `${kind.address}/${id}`;
  const activeOf = ({ versions }: Family): Head | undefined => versions.find(({ isActive }) => isActive);
  const shown = (family: Family, head: Head | undefined): ReactNode =>
    head && (
      <Group gap="xs">
        <TextLink to={`${addressOf(family)}/${head.versionNumber ?? 1}`}>
          Version {head.versionNumber}
        </TextLink>
        <Status of={versionStatusOf(head)} />
      </Group>
    );
  const actions = (
    <>
      <TextInput
        size="xs"
        aria-label={`Find ${kind.plural.toLowerCase()}`}
        placeholder="Find"
        leftSection={<Search size={14} />}
        defaultValue={find}
        onChange={({ target }) => setFilters({ find: target.value })}
      />
      {useCan()(`${kind.permission}Edit`) && (
        <DialogButton
          label={`New ${kind.noun}`}
          variant="filled"
          size="xs"
          leftSection={<Plus size={14} />}
          dialog={(onClose) => <CreateDialog kind={kind} onClose={onClose} />}
        />
      )}
    </>
  );
  const matches = ({ name, jurisdiction = '' }: Family): boolean =>
    `${name} ${jurisdiction}`.toLowerCase().includes(find.toLowerCase());
  return (
    <Section title={kind.plural} actions={actions} flush>
      <Loaded read={read}>
        {(families) => (
          <DataTable
            rows={families.filter(matches)}
            keyOf={({ id }) => id}
            to={addressOf}
            empty={
              find ? (
                'Nothing has that name'
              ) : (
                <Empty title={`No ${kind.plural.toLowerCase()} yet`}>{kind.purpose}</Empty>
              )
            }
            columns={[
              { title: 'Name', cell: (family) => <TextLink to={addressOf(family)}>{family.name}</TextLink> },
              kind.identity.some(({ member }) => member === 'jurisdiction') && {
                title: 'Jurisdiction',
                cell: ({ jurisdiction }) => jurisdiction,
              },
              {
                title: 'In force',
                cell: (family) =>
                  shown(family, activeOf(family) ?? family.versions.findLast((each) => !isOpen(each))),
              },
              { title: 'Since', cell: (family) => <When at={activeOf(family)?.effectiveFrom} as="date" /> },
              { title: 'Draft version', cell: (family) => shown(family, family.versions.findLast(isOpen)) },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}

export function tabOf(kind: Kind): Tab {
  const id = kind.address.slice(kind.address.lastIndexOf('/') + 1);
  return { id, label: kind.plural, content: <ConfigurationList kind={kind} /> };
}
