import './documents.css';
import { Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { isOpen, type Journey } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import { Chip, Status } from '../ui/chip.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { formatDate, inWords } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Loaded } from '../ui/states.tsx';
import { When } from '../ui/time.tsx';
import { ReuseDialog, UploadZone } from './add.tsx';
import { Decisions } from './decisions.tsx';
import { accepts, useDocumentTypes, useDossier, type Document, type Requirement } from './documents.ts';
import { FileLine } from './files.tsx';

function belongsTo({ documentIds, journeyId, documentDataKey }: Requirement, document: Document): boolean {
  return (
    documentIds.includes(document.id) ||
    (document.journeyId === journeyId && document.documentRequirementIds.includes(documentDataKey))
  );
}

function History({ history }: Pick<Requirement, 'history'>): ReactNode {
  return history.map(({ status, updatedBy, lastUpdated, comment, deferUntil }, index) => (
    <Text key={index} size="xs" c="dimmed">
      {status === 'Approval Pending' ? 'Withdrawn' : inWords(status)}
      {deferUntil && ` until ${formatDate(deferUntil)}`} by <Person id={updatedBy} none="Anteroom" />,{' '}
      <When at={lastUpdated} />
      {comment && `: ${comment}`}
    </Text>
  ));
}

interface CardProps {
  requirement: Requirement;
  documents: Document[];
  editable: boolean;
  decidable: boolean;
}

function RequirementCard({ requirement, documents, editable, decidable }: CardProps): ReactNode {
  const {
    requirementName: name,
    entityId,
    journeyId,
    status,
    isMet,
    isMandatory,
    needsSignature,
  } = requirement;
  const { labelOf } = useDocumentTypes();
  const types = requirement.acceptableDocumentDataKeys.map(labelOf).join(' or ');
  const own = documents.filter((each) => belongsTo(requirement, each));
  const reusable = documents.filter(
    (each) =>
      each.status === 'Uploaded' &&
      !own.some(({ sha256 }) => sha256 === each.sha256) &&
      accepts(requirement, each.documentType) &&
      (each.isSignedCopy || !needsSignature),
  );
  const hint = [requirement.documentDescription, types, needsSignature && 'A signed copy']
    .filter(Boolean)
    .join(' · ');
  return (
    <Stack role="group" aria-label={name} gap="xs" p="md" className="requirement">
      <Group justify="space-between" gap="xs" align="flex-start">
        <div style={{ flex: '1 1 200px' }}>
          <Group gap="xs">
            <Title order={3}>{name}</Title>
            {status === 'Outstanding' ? (
              <Chip tone={isMandatory && !isMet ? 'warn' : 'quiet'}>
                {isMandatory ? 'Required' : 'Optional'}
              </Chip>
            ) : (
              <Status of={status} />
            )}
          </Group>
          <Text size="xs" c="dimmed">
            {hint}
          </Text>
        </div>
        <Group gap="xs">
          {editable && reusable.length > 0 && (
            <DialogButton
              label="Reuse a document"
              size="compact-sm"
              fz="xs"
              dialog={(onClose) => <ReuseDialog {...{ requirement, onClose }} documents={reusable} />}
            />
          )}
          {decidable && <Decisions requirement={requirement} />}
        </Group>
      </Group>
      {own.map((document) => (
        <FileLine
          key={document.id}
          document={document}
          discounted={!requirement.documentIds.includes(document.id)}
          removable={editable && document.journeyId === journeyId}
        />
      ))}
      {editable && (
        <UploadZone {...{ entityId, journeyId, requirement }}>Drop a file here, or choose one</UploadZone>
      )}
      <History history={requirement.history} />
    </Stack>
  );
}

interface Props {
  title: string;
  journey: Journey;
  entityId: string;
  editable: boolean;
  /** The categories of requirement to show. By default, all are shown. */
  categories?: string[];
  /** Shows nothing when nothing is asked for and nothing is there. */
  quiet?: boolean;
}

/** The document requirements of the client or of a party, and its other documents in the journey. */
export function Dossier({ title, journey, entityId, categories = [], quiet, ...props }: Props): ReactNode {
  const read = useDossier(entityId, journey.id);
  const editable = useCan()('DocumentEdit') && props.editable;
  const { requirements: all = [], documents = [] } = read.data ?? {};
  const requirements = all.filter(
    ({ category }) => categories.length === 0 || categories.includes(category ?? ''),
  );
  const others = documents.filter(
    (each) => each.journeyId === journey.id && !all.some((requirement) => belongsTo(requirement, each)),
  );
  const lacking = requirements.filter(({ isMandatory, isMet }) => isMandatory && !isMet).length;
  const isEmpty = requirements.length + others.length === 0;
  if (quiet && isEmpty && !read.error) return null;
  return (
    <Section title={title} chips={lacking > 0 && <Chip tone="warn">{lacking} missing</Chip>} flush>
      <Loaded read={read} lines={2}>
        {() => (
          <div>
            {requirements.map((requirement) => (
              <RequirementCard
                key={requirement.id}
                {...{ requirement, documents, editable }}
                decidable={isOpen(journey)}
              />
            ))}
            {(editable || isEmpty || others.length > 0) && (
              <Stack role="group" aria-label="Other documents" gap="xs" p="md" className="requirement">
                {isEmpty ? (
                  <Text size="sm" c="dimmed">
                    Policy asks for no documents.
                  </Text>
                ) : (
                  <Title order={3}>Other documents</Title>
                )}
                {others.map((document) => (
                  <FileLine key={document.id} document={document} removable={editable} />
                ))}
                {editable && (
                  <UploadZone entityId={entityId} journeyId={journey.id}>
                    Drop any other file here
                  </UploadZone>
                )}
              </Stack>
            )}
          </div>
        )}
      </Loaded>
    </Section>
  );
}
