import { Typography } from '@mantine/core';
import { EditorContent } from '@tiptap/react';
import type { ReactNode } from 'react';
import { useRichText } from './editor.ts';

export default function RichTextView({ html, label }: { html: string; label: string }): ReactNode {
  return (
    <Typography className="rich-text">
      <EditorContent editor={useRichText(html, label)} />
    </Typography>
  );
}
