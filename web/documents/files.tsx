import { Anchor, Group, Text } from '@mantine/core';
import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { Inline } from '../forms/value.tsx';
import { useCan } from '../session/session.ts';
import { Chip, Status } from '../ui/chip.tsx';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { formatBytes, formatDate } from '../ui/format.ts';
import { Person } from '../ui/people.tsx';
import { DOCUMENT, useDocumentTypes, type Document } from './documents.ts';
import { fileAddress } from './upload.ts';

export function FileLink({
  document: { id, fileName, friendlyName, size },
}: {
  document: Document;
}): ReactNode {
  if (size === null) return friendlyName || fileName;
  return (
    <Anchor href={fileAddress(id)} download inherit fw={500} style={{ overflowWrap: 'anywhere' }}>
      {friendlyName || fileName}
    </Anchor>
  );
}

interface Props {
  document: Document;
  /** It is linked to the requirement, and does not satisfy it. */
  discounted?: boolean;
  removable: boolean;
}

export function FileLine({ document, discounted, removable }: Props): ReactNode {
  const { id: documentId, fileName, documentType, size, status, expirationDate, created } = document;
  const { labelOf } = useDocumentTypes();
  const mayDelete = useCan()('DocumentDelete') && removable;
  const details = [
    documentType && labelOf(documentType),
    document.isSignedCopy && 'signed',
    size !== null && formatBytes(size),
    expirationDate && `expires ${formatDate(expirationDate)}`,
    `added ${formatDate(created)}`,
  ];
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start" fz="sm">
      <FileText size={16} color="var(--quiet)" aria-hidden style={{ flex: 'none', marginTop: 2 }} />
      <div style={{ flex: 1, minWidth: 0 }}>
        <FileLink document={document} />{' '}
        {status === 'Uploaded' ? (
          discounted && <Chip tone="warn">Does not count</Chip>
        ) : (
          <Status of={status} />
        )}
        <Text size="xs" c="dimmed">
          {details.filter(Boolean).join(' · ')}
          {document.uploadedBy && (
            <>
              {' '}
              by <Person id={document.uploadedBy} />
            </>
          )}
        </Text>
        <Inline properties={document.properties ?? {}} fields={[]} />
      </div>
      {mayDelete && (
        <DialogButton
          label="Delete"
          aria-label={`Delete ${fileName}`}
          size="compact-xs"
          variant="subtle"
          dialog={(onClose) => (
            <Dialog
              title={`Delete ${fileName}`}
              action="Delete"
              danger
              run={() => api.delete(DOCUMENT, { documentId })}
              onClose={onClose}
            >
              The file is deleted. Its entries in the audit trail are kept.
            </Dialog>
          )}
        />
      )}
    </Group>
  );
}
