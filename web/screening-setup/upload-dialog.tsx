import { Alert, Button, Group, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { postWithWarnings } from '../api/client.ts';
import { causesIn } from '../api/problem.ts';
import type { Answer, Input } from '../api/types.ts';
import { bind, type Editing } from '../configuration/edits.ts';
import {
  ChoiceField,
  Fields,
  FlagField,
  NumberField,
  optionsFrom,
  TextField,
} from '../configuration/inputs.tsx';
import { Aside, faultFormatter } from '../configuration/records.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { FileDrop } from '../ui/file-drop.tsx';
import { counted } from '../ui/format.ts';
import { CategoryField, requireFreeName } from './list-fields.tsx';
import { ListPreview } from './list-preview.tsx';
import { LIST, type Watchlist } from './setup.ts';

type Form = Omit<Input<'post', typeof LIST>, 'file'>;

interface Outcome {
  answer: Answer<'post', typeof LIST>;
  warnings: string[];
}

const separators = optionsFrom({
  comma: 'Comma',
  semicolon: 'Semicolon',
  tab: 'Tab',
  pipe: 'Bar',
  none: 'None',
});

function TableHints({ editing }: { editing: Editing<Form> }): ReactNode {
  const at = bind(editing);
  return (
    <Fields>
      <ChoiceField label="Separator" placeholder="Detected" options={separators} {...at('separator')} />
      <TextField
        label="Encoding"
        placeholder="Detected"
        suggestions={['utf-8', 'windows-1250', 'windows-1252']}
        {...at('encoding')}
      />
      <TextField label="Sheet" placeholder="Detected" {...at('sheet')} />
      <NumberField label="Line of the header" placeholder="Detected" whole min={0} {...at('headerLine')} />
    </Fields>
  );
}

function Imported({ answer, warnings, onClose }: Outcome & { onClose: () => void }): ReactNode {
  const { list, version, unchanged, entries, added, changed, removed } = answer;
  return (
    <Modal
      opened
      title={unchanged ? `${list} has not changed` : `Version ${version} of ${list} is in force`}
      size="xl"
      onClose={onClose}
    >
      <Stack gap="sm">
        <Text size="sm">
          The list has {counted(entries, 'entry', 'entries')}
          {unchanged ? '.' : `: ${added} added, ${changed} changed, ${removed} removed.`}
        </Text>
        {warnings.length > 0 && (
          <Alert color="yellow" title={counted(warnings.length, 'warning')} p="sm">
            {warnings.map((warning, index) => (
              <div key={index}>{causesIn(warning)}</div>
            ))}
          </Alert>
        )}
        <ListPreview preview={answer.preview} />
        <Group justify="flex-end">
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
}

export function UploadDialog({
  list,
  onClose,
  ...props
}: {
  list?: Watchlist;
  taken?: string[];
  onClose: () => void;
}): ReactNode {
  // The names when the dialog opened, because a refused upload may still have created its list.
  const [taken = []] = useState(props.taken);
  const [form, setForm] = useState<Form>({
    name: list?.name ?? '',
    category: list?.category ?? undefined,
  });
  const [files, setFiles] = useState<File[]>([]);
  const [hinting, setHinting] = useState(false);
  const [outcome, setOutcome] = useState<Outcome>();
  if (outcome) return <Imported {...outcome} onClose={onClose} />;

  const editing: Editing<Form> = { value: form, change: (members) => setForm({ ...form, ...members }) };
  const at = bind(editing);
  const upload = async (): Promise<Outcome> => {
    requireFreeName(form.name, taken);
    const file = new FormData();
    for (const each of files) file.append('file', each);
    const given = Object.entries(form).filter(([, value]) => value !== '');
    return postWithWarnings(LIST, { ...Object.fromEntries(given), name: form.name.trim(), file });
  };
  return (
    <Dialog
      title={list ? `Update ${list.name}` : 'New list from files'}
      action="Upload"
      size="lg"
      disabled={files.length === 0}
      run={upload}
      then={setOutcome}
      formatFault={faultFormatter({ name: 'Name' })}
      onClose={onClose}
    >
      <Fields>
        <TextField label="Name" required locked={Boolean(list)} {...at('name')} />
        <CategoryField current={list?.category} {...at('category')} />
      </Fields>
      <FileDrop multiple onFiles={setFiles}>
        {files.length > 0
          ? files.map(({ name }) => name).join(', ')
          : 'Drop all the files of the list here, or choose them'}
      </FileDrop>
      <Aside>
        The files of an official list or of OpenSanctions, or your own CSV or XLSX table with a column “name”.
        {list && ' The upload replaces the whole list.'}
      </Aside>
      {list?.inForce && (
        <FlagField
          label="Accept the upload even if it has far fewer entries than the current version"
          description="Otherwise Anteroom assumes that such a file is incomplete, and refuses it."
          {...at('force')}
        />
      )}
      {hinting ? (
        <TableHints editing={editing} />
      ) : (
        <Button variant="subtle" size="compact-xs" w="fit-content" onClick={() => setHinting(true)}>
          CSV and XLSX options
        </Button>
      )}
    </Dialog>
  );
}
