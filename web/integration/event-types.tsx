import { Group, Input } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Input as Request, Plain } from '../api/types.ts';
import { bind, plain } from '../configuration/edits.ts';
import { ChoiceField, Fields, optionsFrom, TextField } from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import {
  Aside,
  ConfirmButton,
  inRow,
  NewButton,
  RecordDialog,
  RowActions,
  RowButton,
} from '../configuration/records.tsx';
import { useCan } from '../session/session.ts';
import { Chip } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';

const TYPES = '/eventingress/v1/event-types';

type EventType = Plain<Request<'post', typeof TYPES>['bare']>;
type Subtype = EventType['eventSubtypes'][number];

const builtIn = ['externaldata', 'dataimport'];

const processes: Record<Subtype['businessProcessType'], string> = {
  CreateEntity: 'Creates a record',
  UpdateEntity: 'Updates a record',
  LaunchJourneys: 'Only launches journeys',
  DataImport: 'Imports data',
};

function TypeDialog({ type, onClose }: { type?: EventType; onClose: () => void }): ReactNode {
  return (
    <RecordDialog<EventType>
      title={type ? `Edit ${type.displayName || type.key}` : 'New event type'}
      initial={type ?? { key: '', eventSubtypes: [{ key: '', businessProcessType: 'LaunchJourneys' }] }}
      labels={{ key: 'Key', eventSubtypes: 'Subtypes' }}
      save={(bare) => (type ? api.put(TYPES, { bare }) : api.post(TYPES, { bare }))}
      onClose={onClose}
    >
      {(editing) => {
        const at = bind(editing);
        return (
          <>
            <Fields>
              <TextField label="Name" {...at('displayName')} />
              <TextField
                label="Key"
                description="The name that the sending system uses for this event type, without spaces."
                required
                locked={Boolean(type)}
                {...at('key')}
              />
            </Fields>
            <Input.Wrapper label="Subtypes" labelElement="div">
              <ItemList<Subtype>
                noun="subtype"
                flat
                blank={() => ({ key: '', businessProcessType: 'LaunchJourneys' })}
                {...at('eventSubtypes')}
              >
                {(subtype) => (
                  <Group gap={6}>
                    <TextField
                      label="Key of the subtype"
                      bare
                      placeholder="Key"
                      required
                      flex={1}
                      {...bind(subtype)('key')}
                    />
                    <ChoiceField
                      label="What it does"
                      bare
                      required
                      flex={1}
                      options={optionsFrom(processes)}
                      {...bind(subtype)('businessProcessType')}
                    />
                  </Group>
                )}
              </ItemList>
            </Input.Wrapper>
          </>
        );
      }}
    </RecordDialog>
  );
}

export function EventTypes(): ReactNode {
  const mayEdit = useCan()('EventIngressConfigurationEdit');
  const add = <NewButton label="New event type" dialog={(onClose) => <TypeDialog onClose={onClose} />} />;
  const actionsOf = (type: EventType): ReactNode => {
    if (builtIn.includes(type.key)) return <Chip>Built in</Chip>;
    return (
      mayEdit && (
        <>
          <RowButton label="Edit" dialog={(onClose) => <TypeDialog {...{ type, onClose }} />} />
          <ConfirmButton
            {...inRow}
            name={type.displayName || type.key}
            run={() => api.delete(`${TYPES}/{eventType}`, { eventType: type.key })}
          >
            New events of this type are refused. Those already received are still processed.
          </ConfirmButton>
        </>
      )
    );
  };
  return (
    <Section title="Event types" actions={mayEdit && add} flush>
      <Loaded read={useGet(TYPES, {})}>
        {(types) => (
          <DataTable<EventType>
            rows={plain(types)}
            keyOf={({ key }) => key}
            columns={[
              {
                title: 'Type',
                cell: ({ key, displayName }) => (
                  <>
                    {displayName || key}
                    <Aside>{displayName && key}</Aside>
                  </>
                ),
              },
              {
                title: 'What each subtype does',
                cell: ({ key, eventSubtypes }) =>
                  key === 'dataimport'
                    ? 'Any subtype imports data'
                    : eventSubtypes.map((each) => (
                        <div key={each.key}>
                          {each.key}: {processes[each.businessProcessType].toLowerCase()}
                        </div>
                      )),
              },
              { title: 'Actions', heading: null, cell: (type) => <RowActions>{actionsOf(type)}</RowActions> },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
