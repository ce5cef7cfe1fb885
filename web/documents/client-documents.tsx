import { Box, Text } from '@mantine/core';
import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { Status } from '../ui/chip.tsx';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { formatBytes } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { UploadZone } from './add.tsx';
import { useDocumentTypes, type Document } from './documents.ts';
import { FileLink } from './files.tsx';

function Expire({ document: { id: documentId, fileName } }: { document: Document }): ReactNode {
  return (
    <DialogButton
      label="Expire"
      aria-label={`Expire ${fileName}`}
      size="compact-xs"
      variant="subtle"
      dialog={(onClose) => (
        <Dialog
          title={`Expire ${fileName}`}
          action="Expire"
          danger
          run={() => api.put('/api/v1/documents/{documentId}/expire', { documentId })}
          onClose={onClose}
        >
          This document will no longer satisfy any requirement. The same goes for its copies in other
          journeys.
        </Dialog>
      )}
    />
  );
}

export default function ClientDocuments({ entityId }: { entityId: string }): ReactNode {
  const read = useGet('/documentmanagementquery/api/documentmanagement/entity/{entityId}', { entityId });
  const { labelOf } = useDocumentTypes();
  const mayEdit = useCan()('DocumentEdit');
  return (
    <Section title="Documents" flush>
      <Loaded read={read}>
        {(documents) => (
          <DataTable
            rows={documents.toSorted((a, b) => b.created.localeCompare(a.created))}
            keyOf={({ id }) => id}
            empty={<Empty icon={FileText} title="No documents yet" />}
            columns={[
              {
                title: 'File',
                width: '34%',
                cell: (document) => (
                  <>
                    <FileLink document={document} />
                    <Text size="xs" c="dimmed">
                      {[
                        document.documentType && labelOf(document.documentType),
                        document.size !== null && formatBytes(document.size),
                      ]
                        .filter(Boolean)
                        .join(' · ')}
                    </Text>
                  </>
                ),
              },
              { title: 'Status', cell: ({ status }) => <Status of={status} /> },
              { title: 'Added', cell: ({ created }) => <When at={created} as="date" /> },
              { title: 'By', cell: ({ uploadedBy }) => <Person id={uploadedBy} /> },
              { title: 'Expires', cell: ({ expirationDate }) => <When at={expirationDate} as="date" /> },
              mayEdit && {
                title: 'Actions',
                heading: null,
                align: 'right',
                cell: (document) => document.status === 'Uploaded' && <Expire document={document} />,
              },
            ]}
          />
        )}
      </Loaded>
      {mayEdit && (
        <Box p="md">
          <UploadZone entityId={entityId}>Drop a file here, or choose one</UploadZone>
        </Box>
      )}
    </Section>
  );
}
