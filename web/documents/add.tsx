import { Checkbox, Radio, Select, Stack, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { Dialog } from '../ui/dialog.tsx';
import { FileDrop } from '../ui/file-drop.tsx';
import { counted, formatBytes, formatDate } from '../ui/format.ts';
import { DOCUMENT, useDocumentTypes, type Document, type Requirement } from './documents.ts';
import { uploadDocument } from './upload.ts';

interface DocumentOwner {
  entityId: string;
  journeyId?: string;
  requirement?: Requirement;
}

function UploadDialog({
  files,
  requirement,
  onClose,
  ...ids
}: DocumentOwner & { files: File[]; onClose: () => void }): ReactNode {
  const { all, labelOf } = useDocumentTypes();
  const acceptable = requirement?.acceptableDocumentDataKeys.map(labelOf) ?? [];
  const [chosen, setChosen] = useState<string | null>(null);
  const [expiry, setExpiry] = useState('');
  const [signed, setSigned] = useState(false);
  const [left, setLeft] = useState(files);
  const type = chosen ?? (acceptable.length === 1 ? acceptable[0] : undefined);
  const run = async (): Promise<void> => {
    for (const file of left) {
      await uploadDocument(file, {
        ...ids,
        documentType: type,
        documentRequirementIds: requirement && [requirement.documentDataKey],
        isSignedCopy: signed,
        expirationDate: expiry || undefined,
      });
      // If a later file is refused, a retry must not upload this file again.
      if (file !== left.at(-1)) setLeft((now) => now.filter((each) => each !== file));
    }
  };
  return (
    <Dialog
      title={`Upload: ${requirement?.requirementName ?? counted(files.length, 'document')}`}
      action="Upload"
      done="Uploaded."
      run={run}
      onClose={onClose}
    >
      <div>
        {left.map((file, index) => (
          <div key={index} style={{ overflowWrap: 'anywhere' }}>
            {file.name} ({formatBytes(file.size)})
          </div>
        ))}
      </div>
      <Select
        label="Document type"
        searchable
        required={acceptable.length > 0}
        data={[...new Set(acceptable.length > 0 ? acceptable : all)]}
        value={type ?? null}
        onChange={setChosen}
      />
      <TextInput
        label="Expires on"
        type="date"
        value={expiry}
        onChange={({ target }) => setExpiry(target.value)}
      />
      {requirement?.needsSignature && (
        <Checkbox
          label="This is a signed copy"
          required
          checked={signed}
          onChange={({ target }) => setSigned(target.checked)}
        />
      )}
    </Dialog>
  );
}

/** Takes files, and asks what they are. */
export function UploadZone({ children, ...owner }: DocumentOwner & { children: ReactNode }): ReactNode {
  const [files, setFiles] = useState<File[]>();
  return (
    <>
      <FileDrop compact multiple onFiles={setFiles}>
        {children}
      </FileDrop>
      {files && <UploadDialog {...owner} files={files} onClose={() => setFiles(undefined)} />}
    </>
  );
}

/** Links a document of this journey to the requirement, or copies one from elsewhere into the journey. */
export function ReuseDialog({
  requirement,
  documents,
  onClose,
}: {
  requirement: Requirement;
  documents: Document[];
  onClose: () => void;
}): ReactNode {
  const { labelOf } = useDocumentTypes();
  const [documentId, setDocumentId] = useState(documents[0]?.id ?? '');
  const { journeyId, documentDataKey } = requirement;
  const run = (): Promise<unknown> => {
    const here = documents.find((each) => each.id === documentId && each.journeyId === journeyId);
    return here
      ? api.put(`${DOCUMENT}/requirement-ids`, {
          documentId,
          data: [...here.documentRequirementIds, documentDataKey],
        })
      : api.put(`${DOCUMENT}/clone`, {
          documentId,
          data: { journeyId, documentRequirementIds: [documentDataKey] },
        });
  };
  return (
    <Dialog
      title={`Reuse for ${requirement.requirementName}`}
      action="Use this document"
      run={run}
      onClose={onClose}
    >
      <Radio.Group aria-label="Document" value={documentId} onChange={setDocumentId}>
        <Stack gap="xs">
          {documents.map(({ id, fileName, friendlyName, documentType, created }) => (
            <Radio
              key={id}
              value={id}
              label={friendlyName || fileName}
              description={`${labelOf(documentType ?? 'Document')}, added ${formatDate(created)}`}
            />
          ))}
        </Stack>
      </Radio.Group>
    </Dialog>
  );
}
