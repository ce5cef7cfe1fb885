import type { ReactNode } from 'react';
import type { Plain, RequestSchema } from '../api/types.ts';
import { bind } from '../configuration/edits.ts';
import { ChoiceField, FlagField, NoteField } from '../configuration/inputs.tsx';
import { VersionPage, type Editor } from '../configuration/version-page.tsx';
import { dataGroups } from './kinds.ts';
import { datakeyOf, type Requirement } from './requirement.ts';
import { Requirements } from './requirements.tsx';

type DataGroup = Plain<RequestSchema<'DataGroupVersion'>>;

function fieldsOf({ saved }: Editor<DataGroup>): Requirement[] {
  return (saved.dataGroupFields ?? []).map((field) => ({ ...field, type: 'Data' }));
}

function Details({ editor }: { editor: Editor<DataGroup> }): ReactNode {
  const at = bind(editor);
  return (
    <>
      <ChoiceField
        label="Primary field"
        description="The field that gives each row its type, such as the type of an address. Validation rules can count rows by type."
        options={fieldsOf(editor).map((field) => ({ value: datakeyOf(field), label: field.name ?? '' }))}
        value={editor.value.primaryDataGroupField}
        onChange={(datakey = '') => editor.change({ primaryDataGroupField: datakey })}
      />
      <FlagField label="Allow several rows" {...at('cardinality')} />
      <NoteField label="Description" {...at('description')} />
    </>
  );
}

export default function DataGroupPage(): ReactNode {
  return (
    <VersionPage<DataGroup>
      kind={dataGroups}
      tabs={(editor) => [
        {
          id: 'requirements',
          label: 'Fields',
          content: <Requirements editor={editor} of="dataGroup" all={fieldsOf(editor)} />,
        },
      ]}
      details={(editor) => <Details editor={editor} />}
    />
  );
}
