import { Box, Button, Group, SegmentedControl, Stack, TextInput } from '@mantine/core';
import { Play } from 'lucide-react';
import { lazy, Suspense, useRef, useState, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { parametersIn, sqlDialects, type SqlDialect } from '../../domain/reports/report.ts';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { own } from '../forms/values.ts';
import { useCan } from '../session/session.ts';
import { useUnsaved } from '../session/unsaved.ts';
import { useFilters } from '../ui/address.ts';
import { Chip } from '../ui/chip.tsx';
import { inWords } from '../ui/format.ts';
import { Page, Section } from '../ui/page.tsx';
import { Failure, Loaded, Loading } from '../ui/states.tsx';
import type { EditorHandle } from './editor.tsx';
import { History } from './history.tsx';
import { Rows } from './rows.tsx';
import { Result } from './run.tsx';
import { QueryActions } from './saving.tsx';
import { SchemaTree } from './schema-tree.tsx';
import { faultIn, type SavedQuery } from './sql.ts';

const SqlEditor = lazy(() => import('./editor.tsx'));

function Workbench({ saved }: { saved?: SavedQuery }): ReactNode {
  const can = useCan();
  const editor = useRef<EditorHandle>(null);
  const [{ run: reportId }, setFilters] = useFilters();
  const [typed, setTyped] = useUnsaved<string>(`sql:${saved?.id ?? 'new'}`);
  const [chosen, setChosen] = useUnsaved<SqlDialect>(`dialect:${saved?.id ?? 'new'}`);
  const [given, setGiven] = useState<Record<string, string>>({});
  const schema = useGet('/reportsquery/api/v2/Schema', {}, { cached: true });
  const result = useGet('/reportsquery/api/v2/Report/{reportId}', reportId ? { reportId } : null, {
    every: (run) => run?.status === 'InProgress' && 500,
  });
  const sqlQuery = typed ?? saved?.sqlQuery ?? result.data?.sqlQuery ?? '';
  const sqlDialect = chosen ?? saved?.sqlDialect ?? result.data?.sqlDialect ?? 'PostgreSQL';
  const edited = saved !== undefined && (sqlQuery !== saved.sqlQuery || sqlDialect !== saved.sqlDialect);
  const discard = (): void => {
    setTyped(undefined);
    setChosen(undefined);
  };
  const parameters = Object.fromEntries(
    parametersIn(sqlQuery).map((name) => [
      name,
      own(given, name) ?? own(result.data?.parameters, name) ?? '',
    ]),
  );

  /** Shows another run, keeping the SQL and parameters that came from the current one. */
  const show = (run: string | null): void => {
    if (!saved) {
      setTyped(sqlQuery);
      setChosen(sqlDialect);
    }
    setGiven(parameters);
    setFilters({ run });
  };
  const preview = useCommand(
    (sql: string) =>
      api.post('/reportscommand/api/v2/Report/Preview', { data: { sqlQuery: sql, sqlDialect, parameters } }),
    { inline: true },
  );
  // If the SQL has been edited, the run is not recorded against the saved query.
  const start = useCommand(
    () =>
      api.post('/reportscommand/api/v2/Report', {
        data: { sqlQuery, sqlDialect, parameters, queryId: edited ? undefined : saved?.id },
      }),
    { inline: true, then: show },
  );
  const blank = sqlQuery.trim() === '';
  const run = (): void => {
    if (blank || start.isPending || !can('ReportingExecute')) return;
    preview.reset();
    start.mutate();
  };
  const runPreview = (): void => {
    if (blank || !can('ReportingEdit')) return;
    start.reset();
    show(null);
    preview.mutate(sqlQuery);
  };
  const refusal =
    preview.variables === sqlQuery
      ? preview.error?.message
      : result.data?.sqlQuery === sqlQuery
        ? result.data.queryErrorMessages[0]
        : undefined;

  return (
    <Page
      title={saved?.name ?? 'New query'}
      crumbs={[{ label: 'Reports', to: '/reports' }]}
      chips={edited && <Chip tone="warn">Edited</Chip>}
      subtitle={saved?.description}
      actions={<QueryActions {...{ saved, sqlQuery, sqlDialect }} onSaved={discard} />}
    >
      <div className="workbench">
        <Stack miw={0}>
          <Section flush>
            <Box h={280} style={{ borderRadius: '8px 8px 0 0', overflow: 'hidden' }}>
              <Suspense fallback={<Loading />}>
                <SqlEditor
                  ref={editor}
                  value={sqlQuery}
                  onChange={setTyped}
                  onSubmit={can('ReportingExecute') ? run : runPreview}
                  tables={schema.data}
                  fault={faultIn(sqlQuery, refusal)}
                />
              </Suspense>
            </Box>
            <Group align="flex-end" gap="xs" p="sm" style={{ borderTop: '1px solid var(--line)' }}>
              <SegmentedControl
                aria-label="SQL dialect"
                title="Choose Presto for a query that was written for Fen-X."
                data={[...sqlDialects]}
                value={sqlDialect}
                onChange={setChosen}
              />
              {Object.entries(parameters).map(([name, value]) => (
                <TextInput
                  key={name}
                  label={inWords(name)}
                  w={160}
                  value={value}
                  onChange={({ target }) => setGiven({ ...given, [name]: target.value })}
                />
              ))}
              <Group gap="xs" ml="auto">
                {edited && (
                  <Button variant="subtle" onClick={discard}>
                    Discard changes
                  </Button>
                )}
                {can('ReportingEdit') && (
                  <Button variant="default" disabled={blank} loading={preview.isPending} onClick={runPreview}>
                    Preview
                  </Button>
                )}
                {can('ReportingExecute') && (
                  <Button
                    leftSection={<Play size={14} />}
                    title="Ctrl+Enter"
                    disabled={blank}
                    loading={start.isPending}
                    onClick={run}
                  >
                    Run
                  </Button>
                )}
              </Group>
            </Group>
          </Section>
          <Failure error={preview.error ?? start.error} title="The query was refused" />
          {!reportId && preview.data !== undefined && (
            <Section title="Preview" chips={<Chip>Up to five rows</Chip>} flush>
              <Rows csv={preview.data} />
            </Section>
          )}
          {reportId && <Result read={result} />}
          {saved && <History queryId={saved.id} />}
        </Stack>
        <SchemaTree read={schema} onPick={(name) => editor.current?.insert(name)} />
      </div>
    </Page>
  );
}

export default function QueryPage(): ReactNode {
  const { queryId = 'new' } = useParams();
  const read = useGet('/reportsquery/api/v2/Query/{queryId}', queryId === 'new' ? null : { queryId });
  if (queryId === 'new') return <Workbench />;
  return <Loaded read={read}>{(saved) => <Workbench key={saved.id} saved={saved} />}</Loaded>;
}
