import '@mantine/tiptap/styles.layer.css';
import '../forms.css';
import { Link } from '@mantine/tiptap';
import { Image } from '@tiptap/extension-image';
import { TableKit } from '@tiptap/extension-table';
import { useEditor, type Editor } from '@tiptap/react';
import { StarterKit } from '@tiptap/starter-kit';
import { useEffect } from 'react';
import { nonce } from '../../app/nonce.ts';

const extensions = [
  StarterKit.configure({ link: false }),
  Link,
  Image.configure({ allowBase64: true }),
  TableKit,
];

/**
 * HTML reaches the page only through the editor's schema, which keeps what it knows and nothing else. So a
 * value that was stored before its field became rich text cannot run either.
 */
export function useRichText(html: string, label: string, onChange?: (html: string) => void): Editor {
  const editable = onChange !== undefined;
  const editor = useEditor(
    {
      ...{ extensions, editable },
      content: html,
      injectNonce: nonce,
      shouldRerenderOnTransaction: true,
      editorProps: {
        attributes: { role: 'textbox', 'aria-label': label, 'aria-readonly': String(!editable) },
      },
      onUpdate: ({ editor: changed }) => onChange?.(changed.isEmpty ? '' : changed.getHTML()),
    },
    [editable],
  );
  useEffect(() => {
    if (!editor.isDestroyed && !editor.isFocused && editor.getHTML() !== html)
      editor.commands.setContent(html, { emitUpdate: false });
  }, [editor, html]);
  return editor;
}
