import { Alert, Button, Input, Menu, SimpleGrid, Spoiler, Stack, Text } from '@mantine/core';
import { Download, Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { requestWithWarnings } from '../api/client.ts';
import { causesIn } from '../api/problem.ts';
import { bind } from '../configuration/edits.ts';
import { ChoiceField, NumberField, optionsFrom, TextField } from '../configuration/inputs.tsx';
import { VERSION, type Head } from '../configuration/kind.ts';
import type { Editor } from '../configuration/version-page.tsx';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { FileDrop } from '../ui/file-drop.tsx';
import { counted, formatBytes } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';

interface Props {
  editor: Pick<Editor<Head>, 'kind' | 'ids' | 'editable' | 'isDirty'>;
  /** How a file must be laid out. */
  layout: string;
}

interface Hints {
  encoding?: string;
  separator?: string;
  sheet?: string;
  headerLine?: number;
}

const separators = { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', pipe: 'Pipe', none: 'None' };
const encodings = [
  'utf-8',
  'utf-16le',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'windows-1253',
  'windows-1254',
  'shift_jis',
];
const formats = { csv: 'CSV', xlsx: 'Excel workbook' };

function ImportDialog(
  props: Props & { onWarnings: (warnings: string[]) => void; onClose: () => void },
): ReactNode {
  const {
    editor: { kind, ids },
    layout,
    onWarnings,
    onClose,
  } = props;
  const [file, setFile] = useState<File>();
  const [hints, setHints] = useState<Hints>({});
  const at = bind<Hints>({ value: hints, change: (more) => setHints({ ...hints, ...more }) });
  return (
    <Dialog
      title="Import a file"
      action="Import"
      done="Imported."
      size="lg"
      disabled={!file}
      formatFault={({ message }) =>
        message.replace(/^file: (?=is |has )/, 'The file ').replace(/^file: ./, causesIn)
      }
      run={() => requestWithWarnings('put', `${kind.commands}${VERSION}/file`, { ...ids, ...hints, file })}
      then={({ warnings }) => onWarnings(warnings)}
      onClose={onClose}
    >
      <Text size="sm">{layout} The file replaces all of the values in this draft.</Text>
      <FileDrop accept=".csv,.tsv,.txt,.xlsx" onFiles={([chosen]) => setFile(chosen)}>
        {file ? `${file.name} (${formatBytes(file.size)})` : 'Drop a CSV or XLSX file here, or choose one'}
      </FileDrop>
      <Input.Description>
        These settings are detected from the file. Change one only if the import asks you to, or reads the
        file wrongly.
      </Input.Description>
      <SimpleGrid cols={2} spacing="sm">
        <TextField label="Encoding" placeholder="Automatic" suggestions={encodings} {...at('encoding')} />
        <ChoiceField
          label="Separator"
          placeholder="Automatic"
          options={optionsFrom(separators)}
          {...at('separator')}
        />
        <TextField
          label="Sheet"
          placeholder="Automatic"
          description="The name of the sheet in the workbook."
          {...at('sheet')}
        />
        <NumberField
          label="Header line"
          placeholder="Automatic"
          description="0 if there is no header."
          whole
          min={0}
          {...at('headerLine')}
        />
      </SimpleGrid>
    </Dialog>
  );
}

/** The section around a version's values, with their import and export. */
export function FileSection({
  title,
  children,
  ...props
}: Props & { title: string; children: ReactNode }): ReactNode {
  const { kind, ids, editable, isDirty } = props.editor;
  const [warnings, setWarnings] = useState<string[]>([]);
  const actions = (
    <>
      {isDirty && (
        <Text size="xs" c="dimmed">
          Save or reset your changes first
        </Text>
      )}
      {editable && (
        <DialogButton
          label="Import a file"
          size="xs"
          disabled={isDirty}
          leftSection={<Upload size={14} />}
          dialog={(onClose) => <ImportDialog {...props} onWarnings={setWarnings} onClose={onClose} />}
        />
      )}
      <Menu position="bottom-end">
        <Menu.Target>
          <Button variant="default" size="xs" disabled={isDirty} leftSection={<Download size={14} />}>
            Export
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {Object.entries(formats).map(([format, label]) => (
            <Menu.Item
              key={format}
              component="a"
              download
              href={`${kind.queries}/${ids.id}/version/${ids.versionNumber}/file?format=${format}`}
            >
              {label}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
    </>
  );
  return (
    <Stack gap="md">
      {warnings.length > 0 && (
        <Alert
          color="yellow"
          p="sm"
          title={`Imported, with ${counted(warnings.length, 'warning')}`}
          withCloseButton
          closeButtonLabel="Dismiss the warnings"
          onClose={() => setWarnings([])}
        >
          <Spoiler maxHeight={110} showLabel="Show all" hideLabel="Show fewer">
            {warnings.map((warning, index) => (
              <div key={index}>{causesIn(warning)}</div>
            ))}
          </Spoiler>
        </Alert>
      )}
      <Section title={title} actions={actions} flush>
        {children}
      </Section>
    </Stack>
  );
}
