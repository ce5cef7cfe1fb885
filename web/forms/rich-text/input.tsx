import { FileButton, Input } from '@mantine/core';
import { RichTextEditor } from '@mantine/tiptap';
import type { ChainedCommands, Editor } from '@tiptap/react';
import {
  BetweenHorizontalEnd,
  BetweenVerticalEnd,
  Grid2x2X,
  ImagePlus,
  Paperclip,
  Table,
  TableColumnsSplit,
  TableRowsSplit,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useCommand } from '../../api/hooks.ts';
import { fileAddress, uploadDocument } from '../../documents/upload.ts';
import { useCan } from '../../session/session.ts';
import type { KindProps } from '../input-props.ts';
import { useRichText } from './editor.ts';

type TableAction = [label: string, icon: LucideIcon, run: (chain: ChainedCommands) => ChainedCommands];

const outsideTable: TableAction[] = [
  ['Insert a table', Table, (chain) => chain.insertTable({ rows: 3, cols: 3 })],
];
const insideTable: TableAction[] = [
  ['Add a row', BetweenHorizontalEnd, (chain) => chain.addRowAfter()],
  ['Add a column', BetweenVerticalEnd, (chain) => chain.addColumnAfter()],
  ['Delete the row', TableRowsSplit, (chain) => chain.deleteRow()],
  ['Delete the column', TableColumnsSplit, (chain) => chain.deleteColumn()],
  ['Delete the table', Grid2x2X, (chain) => chain.deleteTable()],
];

function Control({
  label,
  icon: Icon,
  onClick,
}: {
  label: string;
  icon: LucideIcon;
  onClick: () => void;
}): ReactNode {
  return (
    <RichTextEditor.Control aria-label={label} title={label} onClick={onClick}>
      <Icon size={15} strokeWidth={1.5} />
    </RichTextEditor.Control>
  );
}

/** Images and attachments are documents of the client, so they are encrypted, audited and under its layers. */
function FileControls({
  editor,
  entityId,
  journeyId,
}: {
  editor: Editor;
  entityId: string;
  journeyId?: string;
}): ReactNode {
  const attach = useCommand(async ({ file, asImage }: { file: File; asImage: boolean }) => {
    const address = fileAddress(await uploadDocument(file, { entityId, journeyId }));
    const link = { type: 'text', text: file.name, marks: [{ type: 'link', attrs: { href: address } }] };
    const chain = editor.chain().focus();
    (asImage
      ? chain.setImage({ src: address, alt: file.name })
      : chain.insertContent([link, { type: 'text', text: ' ' }])
    ).run();
  });
  return (
    <RichTextEditor.ControlsGroup>
      <FileButton
        accept="image/png,image/jpeg"
        onChange={(file) => file && attach.mutate({ file, asImage: true })}
      >
        {({ onClick }) => <Control label="Insert an image" icon={ImagePlus} onClick={onClick} />}
      </FileButton>
      <FileButton onChange={(file) => file && attach.mutate({ file, asImage: false })}>
        {({ onClick }) => <Control label="Attach a file" icon={Paperclip} onClick={onClick} />}
      </FileButton>
    </RichTextEditor.ControlsGroup>
  );
}

export default function RichTextInput({ subject, value, onChange, common }: KindProps): ReactNode {
  const { label, withAsterisk, error, readOnly } = common;
  const editor = useRichText(value, label, readOnly ? undefined : onChange);
  const mayAttach = useCan()('DocumentEdit');
  return (
    <Input.Wrapper {...{ label, withAsterisk, error }} labelElement="div">
      <RichTextEditor editor={editor} className="rich-text" variant="subtle" mb={4}>
        {!readOnly && (
          <RichTextEditor.Toolbar>
            <RichTextEditor.ControlsGroup>
              <RichTextEditor.Bold />
              <RichTextEditor.Italic />
              <RichTextEditor.Underline />
              <RichTextEditor.H3 />
              <RichTextEditor.BulletList />
              <RichTextEditor.OrderedList />
              <RichTextEditor.Link />
              <RichTextEditor.Unlink />
            </RichTextEditor.ControlsGroup>
            <RichTextEditor.ControlsGroup>
              {(editor.isActive('table') ? insideTable : outsideTable).map(([name, icon, run]) => (
                <Control
                  key={name}
                  label={name}
                  icon={icon}
                  onClick={() => run(editor.chain().focus()).run()}
                />
              ))}
            </RichTextEditor.ControlsGroup>
            {subject.entityId && mayAttach && (
              <FileControls
                editor={editor}
                entityId={subject.entityId}
                journeyId={subject.journeyId ?? undefined}
              />
            )}
          </RichTextEditor.Toolbar>
        )}
        <RichTextEditor.Content />
      </RichTextEditor>
    </Input.Wrapper>
  );
}
