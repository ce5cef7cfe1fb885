import { Alert, Button, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { causesIn } from '../api/problem.ts';
import { Aside, ConfirmButton } from '../configuration/records.tsx';
import { useFilters } from '../ui/address.ts';
import { DialogButton } from '../ui/dialog.tsx';
import { counted, formatBytes, formatInstant, formatNumber } from '../ui/format.ts';
import { Facts, Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { changesIn, ListStatus } from './lists.tsx';
import { RestrictsDialog, whatRestricts } from './restricts-dialog.tsx';
import { HOME, LIST, useMayEdit, type Watchlist } from './setup.ts';
import { SourceDialog } from './source-dialog.tsx';
import { StaleAgeDialog } from './stale-age-dialog.tsx';
import { UploadDialog } from './upload-dialog.tsx';

const PAGE = 25;
const POLL_MS = 3_000;

function Versions({ list: { name, inForce } }: { list: Watchlist }): ReactNode {
  const [filters, setFilters] = useFilters();
  const before = Number(filters.before) || undefined;
  const read = useGet(`${LIST}/versions`, { name, before, limit: PAGE }, { every: POLL_MS });
  const oldest = read.data?.at(-1)?.version ?? 1;
  return (
    <Section title="Versions" flush>
      <Loaded read={read}>
        {(versions) => (
          <DataTable
            rows={versions}
            keyOf={({ version }) => version}
            empty="No file has been accepted yet"
            columns={[
              { title: 'Version', cell: ({ version }) => version },
              { title: 'Imported', cell: ({ importedAt }) => <When at={importedAt} /> },
              { title: 'Entries', align: 'right', cell: ({ entries }) => formatNumber(entries) },
              { title: 'Changes', cell: changesIn },
              {
                title: 'Files',
                cell: ({ files }) =>
                  files.map((file, index) => (
                    <div key={index} title={`SHA-256 ${file.sha256}`}>
                      {file.name} ({formatBytes(file.size)})
                    </div>
                  )),
              },
            ]}
          />
        )}
      </Loaded>
      <Pager
        onPrevious={
          before !== undefined &&
          (() =>
            setFilters({ before: before + PAGE > (inForce?.version ?? 0) ? null : String(before + PAGE) }))
        }
        onNext={oldest > 1 && (() => setFilters({ before: String(oldest) }))}
      />
    </Section>
  );
}

function categoryFact({ category }: Watchlist): [string, string] {
  return ['Category', category ?? 'Sanctions'];
}

function restrictsFact(list: Watchlist): [string, string] {
  return ['Matches that restrict', whatRestricts(list)];
}

function Source({ list }: { list: Watchlist }): ReactNode {
  const { name, source } = list;
  const fetchNow = useCommand(() => api.post(`${LIST}/refresh`, { name }), {
    done: 'The list is being fetched.',
  });
  const actions = (
    <>
      {source && (
        <>
          <ConfirmButton
            size="xs"
            verb="Remove"
            name={`the source of ${name}`}
            run={() => api.delete(`${LIST}/source`, { name })}
          >
            The current version of the list stays in force, but is no longer updated automatically.
          </ConfirmButton>
          <Button size="xs" variant="default" loading={fetchNow.isPending} onClick={() => fetchNow.mutate()}>
            Fetch now
          </Button>
        </>
      )}
      <DialogButton
        size="xs"
        label={source ? 'Edit' : 'Set a source'}
        dialog={(onClose) => <SourceDialog {...{ list, onClose }} />}
      />
    </>
  );
  return (
    <Section title="Source" actions={useMayEdit() && actions}>
      {source ? (
        <Stack gap="sm">
          <Facts
            columns={1}
            facts={[
              [
                'Addresses',
                source.urls.map((url) => (
                  <div key={url} style={{ overflowWrap: 'anywhere' }}>
                    {url}
                  </div>
                )),
              ],
            ]}
          />
          <Facts
            columns={4}
            facts={[
              ['Fetched', `Every ${source.everyHours ?? 6} h`],
              ['Next due', <When at={list.refreshDueAt} as="distance" />],
              !list.inForce && categoryFact(list),
              !list.inForce && restrictsFact(list),
            ]}
          />
        </Stack>
      ) : (
        <Aside>
          This list has no source to fetch from, so it changes only when someone uploads a new version.
        </Aside>
      )}
    </Section>
  );
}

function Details({ list }: { list: Watchlist }): ReactNode {
  const { name, inForce, refusal, warnings } = list;
  // The warnings below say why a list is incomplete.
  const problems = list.problems.filter(({ kind }) => kind !== 'Incomplete');
  const navigate = useNavigate();
  const actions = (
    <>
      <ConfirmButton
        name={name}
        run={() => api.delete(LIST, { name })}
        then={() => navigate(`${HOME}/lists`)}
      >
        Nobody will be screened against this list any more. Searches will fail if their configuration set
        names this list.
      </ConfirmButton>
      <DialogButton
        label="Set what restricts"
        dialog={(onClose) => <RestrictsDialog {...{ list, onClose }} />}
      />
      <DialogButton
        label="Set when it is stale"
        dialog={(onClose) => <StaleAgeDialog {...{ list, onClose }} />}
      />
      <DialogButton
        label="Upload a new version"
        variant="filled"
        dialog={(onClose) => <UploadDialog {...{ list, onClose }} />}
      />
    </>
  );
  return (
    <Page
      title={name}
      crumbs={[{ label: 'Watchlists', to: `${HOME}/lists` }]}
      chips={<ListStatus list={list} />}
      actions={useMayEdit() && actions}
    >
      {problems.map(({ kind, message }) => (
        <Alert key={kind} color="red" p="sm">
          {message}
        </Alert>
      ))}
      {refusal && (
        <Alert color="red" title={`The update of ${formatInstant(refusal.at)} failed`} p="sm">
          {causesIn(refusal.message)}
        </Alert>
      )}
      {warnings.length > 0 && (
        <Alert color="yellow" title={`${counted(warnings.length, 'warning')} on the latest file`} p="sm">
          {warnings.map(({ message }, index) => (
            <div key={index}>{causesIn(message)}</div>
          ))}
        </Alert>
      )}
      {inForce && (
        <Section>
          <Facts
            columns={4}
            facts={[
              ['In force', `Version ${inForce.version}, ${inForce.format}`],
              ['Entries', formatNumber(inForce.entries)],
              categoryFact(list),
              restrictsFact(list),
              ['Last change', <When at={inForce.importedAt} as="distance" />],
              ['Last checked', <When at={list.checkedAt} as="distance" />],
              ['Stale after', `${formatNumber(list.staleAfterHours ?? 0)} h`],
            ]}
          />
        </Section>
      )}
      <Source list={list} />
      <Versions list={list} />
    </Page>
  );
}

export default function WatchlistPage(): ReactNode {
  const { name = '' } = useParams();
  return (
    <Loaded read={useGet(LIST, { name }, { every: POLL_MS })}>{(list) => <Details list={list} />}</Loaded>
  );
}
