import { Input, SegmentedControl, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { FileDrop } from '../../ui/file-drop.tsx';
import { formatBytes } from '../../ui/format.ts';
import { newId } from '../../ui/ids.ts';
import { Page, Section } from '../../ui/page.tsx';
import { Failure } from '../../ui/states.tsx';
import { clientCrumbs, entityTypes, type EntityType } from '../client.tsx';
import { Mapping } from './mapping.tsx';

export default function ImportPage(): ReactNode {
  const [type, setType] = useState<EntityType>('Company');
  const [picked, setPicked] = useState<{ id: string; file: File }>();
  const layout = useQuery({
    queryKey: ['import columns', picked?.id, type],
    queryFn: () => api.post('/api/v1/imports/columns', { type, file: picked?.file ?? new Blob() }),
    enabled: picked !== undefined,
    // Asking again would upload the file again.
    staleTime: 'static',
  });
  return (
    <Page
      title="Import clients"
      crumbs={clientCrumbs}
      subtitle="Each row becomes a client. Importing the same file again makes no duplicates."
    >
      <Section title="File">
        <Stack gap="sm">
          <Input.Wrapper label="Type of the clients in the file" labelElement="div">
            <div>
              <SegmentedControl aria-label="Type" data={entityTypes} value={type} onChange={setType} />
            </div>
          </Input.Wrapper>
          <FileDrop
            accept=".csv,.tsv,.txt,.xlsx"
            busy={layout.isFetching}
            onFiles={([file]) => setPicked({ id: newId(), file })}
          >
            {picked ? (
              <>
                <Text span inherit fw={500} c="var(--mantine-color-text)">
                  {picked.file.name}
                </Text>
                , {formatBytes(picked.file.size)}. Drop another to replace it.
              </>
            ) : (
              'Drop a CSV or XLSX file here, or choose one. Up to 64 MiB and 250,000 rows.'
            )}
          </FileDrop>
          <Failure error={layout.error} title="The file could not be read" />
        </Stack>
      </Section>
      {picked && layout.data && (
        <Mapping key={picked.id + type} type={type} file={picked.file} layout={layout.data} />
      )}
    </Page>
  );
}
