import { Group } from '@mantine/core';
import { lazy, Suspense, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { useGet } from '../api/hooks.ts';
import { useDictionary } from '../forms/dictionary.ts';
import { choicesOf, nameIn, own, textOf } from '../forms/values.ts';
import { ClientProducts } from '../products/client-products.tsx';
import { RiskBreakdown } from '../risk/breakdown.tsx';
import { Findings } from '../screening/findings.tsx';
import { useCan } from '../session/session.ts';
import { StandingBadges } from '../standing/badges.tsx';
import { RestrictDialog } from '../standing/restriction-dialogs.tsx';
import { Chip, toneOf } from '../ui/chip.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { AddressedTabs, type Tab } from '../ui/links.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded, Loading } from '../ui/states.tsx';
import { AuditTrail } from './audit-trail.tsx';
import { ClientJourneys } from './client-journeys.tsx';
import { clientCrumbs, lifeCycleInWords, type Entity } from './client.tsx';
import { EraseDialog } from './erase.tsx';
import { LaunchDialog } from './launch.tsx';
import { Overview } from './overview.tsx';
import { Versions } from './versions.tsx';

const ClientOwnership = lazy(() => import('../ownership/client-ownership.tsx'));
const ClientDocuments = lazy(() => import('../documents/client-documents.tsx'));
const ClientScreening = lazy(() => import('../screening/client-screening.tsx'));

function Chips({ entity: { id: entityId, risk, role, properties } }: { entity: Entity }): ReactNode {
  const can = useCan();
  const flags = useDictionary()
    .fields.filter(({ type }) => type === 'status' || type === 'legacyStatus')
    .flatMap(({ datakey }) => choicesOf(textOf(own(properties, datakey))));
  return (
    <Group gap={6}>
      <StandingBadges entityId={entityId} role={role.name} />
      {risk.riskCategory && <Chip tone={toneOf(risk.riskCategory)}>{risk.riskCategory} risk</Chip>}
      {can('ScreeningAccess') && <Findings entityId={entityId} />}
      {[...new Set(flags)].map((text) => (
        <Chip key={text} tone={toneOf(text)}>
          {text}
        </Chip>
      ))}
    </Group>
  );
}

function Subtitle({ entity: { id: entityId, type, properties } }: { entity: Entity }): ReactNode {
  const read = useGet(
    '/journeyquery/api/journey-instance/lifecycle-status/entity/{entityId}',
    useCan()('JourneyAccess') ? { entityId } : null,
  );
  const parts = [type, textOf(own(properties, 'country')), lifeCycleInWords(read.data?.status)];
  return <span aria-busy={read.isLoading}>{parts.filter(Boolean).join(' · ')}</span>;
}

function ClientRisk({ entityId }: { entityId: string }): ReactNode {
  return <RiskBreakdown read={useGet('/api/v1/entities/{entityId}/risk', { entityId })} />;
}

function Profile({ entity, current }: { entity: Entity; current?: string }): ReactNode {
  const can = useCan();
  const { id: entityId } = entity;
  const tab = (id: string, label: string, content: ReactNode): Tab => ({
    id,
    label,
    content: <Suspense fallback={<Loading />}>{content}</Suspense>,
  });
  const start = can('JourneyCreate') && (
    <DialogButton
      label="Start a journey"
      variant="filled"
      dialog={(onClose) => <LaunchDialog entityId={entityId} onClose={onClose} />}
    />
  );
  const restrict = can('RestrictionEdit') && (
    <DialogButton label="Restrict" dialog={(onClose) => <RestrictDialog {...{ entityId, onClose }} />} />
  );
  const erase = can('EntityDataErase') && (
    <DialogButton
      label="Erase"
      dialog={(onClose) => <EraseDialog {...{ entityId, onClose }} name={nameIn(entity.properties)} />}
    />
  );
  return (
    <Page
      title={nameIn(entity.properties)}
      crumbs={clientCrumbs}
      chips={<Chips entity={entity} />}
      subtitle={<Subtitle entity={entity} />}
      actions={
        <>
          {erase}
          {restrict}
          {start}
        </>
      }
    >
      <AddressedTabs
        base={`/clients/${entityId}`}
        current={current}
        tabs={[
          tab('overview', 'Overview', <Overview entity={entity} />),
          can('RiskAssessmentAccess') && tab('risk', 'Risk', <ClientRisk entityId={entityId} />),
          can('AssociationAccess') && tab('ownership', 'Ownership', <ClientOwnership entityId={entityId} />),
          can('ProductAccessAndSearch') &&
            tab('products', 'Products', <ClientProducts entityId={entityId} />),
          can('DocumentAccess') && tab('documents', 'Documents', <ClientDocuments entityId={entityId} />),
          can('ScreeningAccess') &&
            tab(
              'screening',
              'Screening',
              <ClientScreening entityId={entityId} isClient={entity.role.name !== 'Related Party'} />,
            ),
          ['JourneyAccess', 'ReviewAccess'].some(can) &&
            tab('journeys', 'Journeys', <ClientJourneys entityId={entityId} />),
          tab('versions', 'Versions', <Versions entity={entity} />),
          can('AuditAccess') && tab('audit', 'Audit trail', <AuditTrail entityId={entityId} />),
        ]}
      />
    </Page>
  );
}

export default function ClientProfile(): ReactNode {
  const { entityId = '', tab } = useParams();
  const read = useGet('/entitydataquery/api/entity/{entityId}', { entityId });
  return <Loaded read={read}>{(entity) => <Profile key={entity.id} entity={entity} current={tab} />}</Loaded>;
}
