import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { bind } from '../configuration/edits.ts';
import { ChoiceField, Fields, NoteField, optionsFrom, TextField } from '../configuration/inputs.tsx';
import {
  Aside,
  ConfirmButton,
  inRow,
  NewButton,
  RecordDialog,
  RowActions,
  RowButton,
} from '../configuration/records.tsx';
import { formatNumber } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { LAYER, layerTypes, useMayEdit, type Layer } from './security.ts';

const uses: Record<Layer['dataType'], string> = {
  Entity: 'Clients and parties',
  Journey: 'Journeys',
  Field: 'Fields',
  DataGroup: 'Data groups',
  Document: 'Documents',
  Search: 'Search',
};

function LayerDialog({ layer, onClose }: { layer?: Layer; onClose: () => void }): ReactNode {
  const { label = '', dataKey = '', type = 'Geographic', dataType = 'Entity', version } = layer ?? {};
  return (
    <RecordDialog
      title={layer ? `Edit ${label}` : 'New access layer'}
      initial={{ label, dataKey, type, dataType, version, description: layer?.description ?? '' }}
      labels={{ label: 'Name', dataKey: 'Key' }}
      save={async ({ dataKey: key, version: seen, ...data }) => {
        await (layer
          ? api.put(LAYER, { id: layer.id, data: { ...data, version: seen } })
          : api.post('/authorizationcommand/api/access-layer', {
              data: { ...data, dataKey: key || data.label },
            }));
      }}
      onClose={onClose}
    >
      {(editing) => {
        const at = bind(editing);
        const locked = Boolean(layer);
        return (
          <Fields>
            <TextField label="Name" required {...at('label')} />
            <TextField
              label="Key"
              description="The identifier that is stored on records. It cannot be changed later."
              placeholder="Same as the name"
              locked={locked}
              {...at('dataKey')}
            />
            <ChoiceField
              label="Kind"
              description="The kind cannot be changed later."
              required
              locked={locked}
              options={optionsFrom(layerTypes)}
              {...at('type')}
            />
            <ChoiceField
              label="Meant for"
              description="For guidance only. The layer restricts access wherever it is used."
              required
              options={optionsFrom(uses)}
              {...at('dataType')}
            />
            <NoteField label="Description" {...at('description')} />
          </Fields>
        );
      }}
    </RecordDialog>
  );
}

export function Layers(): ReactNode {
  const mayEdit = useMayEdit();
  const add = <NewButton label="New access layer" dialog={(onClose) => <LayerDialog onClose={onClose} />} />;
  return (
    <Section title="Access layers" actions={mayEdit && add} flush>
      <Loaded read={useGet('/authorizationquery/api/access-layer', {})}>
        {(layers) => (
          <DataTable
            rows={layers.toSorted((a, b) => b.type.localeCompare(a.type) || a.label.localeCompare(b.label))}
            keyOf={({ id }) => id}
            empty="No access layers yet"
            columns={[
              {
                title: 'Name',
                cell: ({ label, description }) => (
                  <>
                    {label}
                    <Aside>{description}</Aside>
                  </>
                ),
              },
              { title: 'Kind', cell: ({ type }) => layerTypes[type] },
              { title: 'Meant for', cell: ({ dataType }) => uses[dataType] },
              { title: 'Held by', align: 'right', cell: ({ users }) => formatNumber(users.length) },
              mayEdit && {
                title: 'Actions',
                heading: null,
                cell: (layer) => (
                  <RowActions>
                    <RowButton label="Edit" dialog={(onClose) => <LayerDialog {...{ layer, onClose }} />} />
                    <ConfirmButton
                      {...inRow}
                      name={layer.label}
                      run={() => api.delete(LAYER, { id: layer.id })}
                    >
                      The layer is removed from every user, but stays on records. A record that has no other
                      layer of this kind will be hidden from every user.
                    </ConfirmButton>
                  </RowActions>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
