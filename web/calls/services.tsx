import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { ResponseSchema } from '../api/types.ts';
import { bind } from '../configuration/edits.ts';
import { TextField } from '../configuration/inputs.tsx';
import {
  Aside,
  ConfirmButton,
  inRow,
  NewButton,
  RecordDialog,
  RowActions,
  RowButton,
} from '../configuration/records.tsx';
import { SecretField } from '../configuration/secrets.tsx';
import { useCan } from '../session/session.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';

const ONE = '/api/v1/services/{serviceId}';

type Service = ResponseSchema<'Service'>;

interface Form {
  name: string;
  url?: string;
  taskQueue?: string;
  secret?: string;
}

function ServiceDialog({ service, onClose }: { service?: Service; onClose: () => void }): ReactNode {
  return (
    <RecordDialog<Form>
      title={service ? `Edit ${service.name}` : 'New service'}
      initial={{ name: service?.name ?? '', url: service?.url ?? '', taskQueue: service?.taskQueue ?? '' }}
      labels={{ name: 'Name', url: 'Address', taskQueue: 'Task queue', secret: 'Secret' }}
      save={(data) =>
        service
          ? api.put(ONE, { serviceId: service.id, data: { ...data, version: service.version } })
          : api.post('/api/v1/services', { data: { ...data, secret: data.secret ?? '' } })
      }
      onClose={onClose}
    >
      {(editing) => {
        const at = bind(editing);
        return (
          <>
            <TextField
              label="Name"
              required
              locked={Boolean(service)}
              description="Call tasks refer to it, so it cannot change."
              {...at('name')}
            />
            <TextField label="Address" type="url" placeholder="https://" {...at('url')} />
            <TextField
              label="Task queue"
              description="In place of an address, if the service is an activity on your own Temporal worker."
              {...at('taskQueue')}
            />
            <SecretField label="Secret" bytes={32} stored={Boolean(service)} {...at('secret')} />
          </>
        );
      }}
    </RecordDialog>
  );
}

function Actions({ service }: { service: Service }): ReactNode {
  return (
    <RowActions>
      <ConfirmButton {...inRow} name={service.name} run={() => api.delete(ONE, { serviceId: service.id })}>
        The calls that were made to this service are kept. Any that are still being sent will fail.
      </ConfirmButton>
      <RowButton label="Edit" dialog={(onClose) => <ServiceDialog {...{ service, onClose }} />} />
    </RowActions>
  );
}

function whereItIs({ isSandbox, taskQueue, url }: Service): string {
  if (isSandbox) return 'Part of anteroom dev. Its outcomes are scripted, and it checks nobody.';
  return taskQueue ? `Task queue ${taskQueue}` : (url ?? 'A web address');
}

export function Services(): ReactNode {
  const mayEdit = useCan()('ServiceConfigurationEdit');
  const add = <NewButton label="New service" dialog={(onClose) => <ServiceDialog onClose={onClose} />} />;
  return (
    <Section title="Services that journeys call" actions={mayEdit && add} flush>
      <Loaded read={useGet('/api/v1/services', {})}>
        {(services) => (
          <DataTable
            rows={services}
            keyOf={({ id }) => id}
            empty="No services yet. Add one, and name it in a journey's call task."
            columns={[
              { title: 'Name', cell: ({ name }) => name },
              { title: 'Where it is', width: '50%', cell: (service) => <Aside>{whereItIs(service)}</Aside> },
              mayEdit && {
                title: 'Actions',
                heading: null,
                cell: (service) => !service.isSandbox && <Actions service={service} />,
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
