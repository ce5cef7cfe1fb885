import './configuration.css';
import { Alert, Stack } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { Navigate, useParams } from 'react-router';
import { request } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { Status } from '../ui/chip.tsx';
import { AddressedTabs, type Tab } from '../ui/links.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { When } from '../ui/time.tsx';
import { Changes } from './changes.tsx';
import { IdentityFields } from './create-dialog.tsx';
import { bind, plain, useEdits, type Editing } from './edits.ts';
import { Findings } from './findings.tsx';
import { History } from './history.tsx';
import { Fields, NoteField, ReadOnly, TextField } from './inputs.tsx';
import { isOpen, versionStatusOf, useFamilies, VERSION, type Family, type Head, type Kind } from './kind.ts';
import { SaveBar } from './save-bar.tsx';
import { VersionActions } from './version-actions.tsx';

/** One version, as the tabs of its kind get it. What they change is saved by the page's own bar. */
export interface Editor<V> extends Editing<V> {
  kind: Kind;
  ids: { id: string; versionNumber: number };
  /** The version's own address. */
  address: string;
  saved: V;
  editable: boolean;
  isDirty: boolean;
}

interface Props<V> {
  kind: Kind;
  tabs: (editor: Editor<V>) => (Tab | false)[];
  /** More fields for the tab "Details". */
  details?: (editor: Editor<V>) => ReactNode;
  actions?: (editor: Editor<V>) => ReactNode;
}

function Details({ editor, children }: { editor: Editor<Head>; children: ReactNode }): ReactNode {
  const { value, change, kind } = editor;
  return (
    <Section>
      <Fields>
        <IdentityFields kind={kind} editing={editor} />
        {children}
        <TextField
          label="In force from"
          type="date"
          description="The version takes effect at 00:00 UTC on this day, or on approval if that is later."
          value={value.effectiveFrom?.slice(0, 10)}
          onChange={(day) => change({ effectiveFrom: day ? `${day}T00:00:00Z` : editor.saved.effectiveFrom })}
        />
        <NoteField label="Notes on this version" {...bind(editor)('notes')} />
      </Fields>
    </Section>
  );
}

function Rejection({ version: { status, signees } }: { version: Head }): ReactNode {
  const last = signees?.at(-1);
  if (status !== 'Rejected' || !last) return null;
  return (
    <Alert color="red" title="This version was rejected. Change it, and submit it again." p="sm">
      <Person id={last.subject} />, <When at={last.action.created} />
      {last.action.comment && `: ${last.action.comment}`}
    </Alert>
  );
}

function Version<V extends Head>(props: Props<V> & { family: Family; saved: V }): ReactNode {
  const { kind, family, saved, tabs, details, actions } = props;
  const { tab, part } = useParams();
  const ids = { id: family.id, versionNumber: saved.versionNumber ?? 1 };
  const address = `${kind.address}/${ids.id}/${ids.versionNumber}`;
  const edits = useEdits(address, saved);
  const editable = useCan()(`${kind.permission}Edit`) && isOpen(saved) && saved.status !== 'Pending';
  const isDirty = editable && edits.isDirty;
  const editor = {
    ...edits,
    kind,
    ids,
    address,
    saved,
    editable,
    isDirty,
    value: editable ? edits.value : saved,
  };
  const save = (): Promise<unknown> =>
    request('put', kind.commands + VERSION, { ...ids, data: { ...edits.changed, version: saved.version } });
  return (
    <Page
      title={String(saved[kind.identity[0].member as keyof V])}
      crumbs={[{ label: kind.plural, to: kind.address }]}
      chips={<Status of={versionStatusOf(saved)} />}
      subtitle={[family.jurisdiction, `Version ${ids.versionNumber}`].filter(Boolean).join(' · ')}
      actions={
        <>
          {actions?.(editor)}
          <VersionActions {...{ kind, family, ids, isDirty }} version={saved} />
        </>
      }
    >
      <Rejection version={saved} />
      {isOpen(saved) && part === undefined && <Findings kind={kind} ids={ids} />}
      <ReadOnly value={!editable}>
        <AddressedTabs
          base={address}
          current={tab}
          tabs={[
            ...tabs(editor),
            {
              id: 'details',
              label: 'Details',
              content: <Details editor={editor as unknown as Editor<Head>}>{details?.(editor)}</Details>,
            },
            { id: 'changes', label: 'Changes', content: <Changes {...{ kind, family, ids }} /> },
            { id: 'history', label: 'History', content: <History {...{ kind, family }} /> },
          ]}
        />
      </ReadOnly>
      {editable && part === undefined && <SaveBar edits={edits} save={save} />}
    </Page>
  );
}

/**
 * The page of a version of any kind, at `address/:id/:versionNumber?/:tab?/:part?`. With no number it opens
 * the version being worked on, or else the active one. A tab that uses `part` saves that part by itself.
 */
export function VersionPage<V extends Head>(props: Props<V>): ReactNode {
  const { kind } = props;
  const { id = '', versionNumber: number } = useParams();
  const families = useFamilies(kind);
  const read = useGet(`${kind.queries}${VERSION}`, number ? { id, versionNumber: Number(number) } : null);
  const saved = useMemo(() => plain<unknown>(read.data) as V, [read.data]);
  return (
    <Loaded read={families}>
      {(all) => {
        const family = all.find((each) => each.id === id);
        if (!family)
          return families.isFetching ? (
            <Stack aria-busy />
          ) : (
            <Empty title={`There is no such ${kind.noun}`} />
          );
        const { versions } = family;
        const defaultVersion =
          versions.findLast(isOpen) ?? versions.find(({ isActive }) => isActive) ?? versions.at(-1);
        if (!number)
          return <Navigate to={`${kind.address}/${id}/${defaultVersion?.versionNumber ?? 1}`} replace />;
        return (
          <Loaded read={read}>{() => <Version key={id + number} {...props} {...{ family, saved }} />}</Loaded>
        );
      }}
    </Loaded>
  );
}
