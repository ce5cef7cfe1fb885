import { SaxesParser } from 'saxes';
import { markedEncoding } from '../text.ts';
import { inSlices } from './slices.ts';
import { damaged } from './zip.ts';

const MAX_DEPTH = 100;

export type Attributes = Partial<Record<string, string>>;

/** Names come without their namespace prefix, which each program chooses for itself. */
interface Visitor {
  open?: (name: string, attributes: Attributes, parent: string | undefined) => void;
  /** With the text since the last tag. */
  close?: (name: string, text: string, parent: string | undefined) => void;
}

export async function visitXml(bytes: Buffer, { open, close }: Visitor): Promise<void> {
  const parser = new SaxesParser<{ xmlns?: false; position: false }>({ position: false });
  const path: string[] = [];
  let text = '';
  parser.on('error', () => {
    throw damaged('a part of it is not well-formed XML');
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    open?.(name, tag.attributes, path.at(-1));
    if (path.push(name) > MAX_DEPTH) throw damaged('a part of it is nested too deeply');
    text = '';
  });
  parser.on('closetag', () => {
    const name = path.pop() ?? '';
    close?.(name, text, path.at(-1));
    text = '';
  });
  const decoder = new TextDecoder(markedEncoding(bytes)?.replace('32', '16'));
  for await (const slice of inSlices(bytes)) parser.write(decoder.decode(slice, { stream: true }));
  parser.close();
}
