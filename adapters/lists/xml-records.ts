import { Refusal } from '../../domain/refusal.ts';
import { unreadable } from '../tables/grid.ts';
import { visitXml, type Attributes } from '../tables/xml.ts';

export interface Element {
  name: string;
  attributes: Attributes;
  text: string;
  children: Element[];
}

/** What `read` makes of each element with one of these names. Only one is held at a time. */
export async function readRecords<T>(
  bytes: Buffer,
  names: string[],
  read: (record: Element) => T,
): Promise<T[]> {
  const records: T[] = [];
  const open: Element[] = [];
  await visitXml(bytes, {
    open(name, attributes) {
      if (open.length === 0 && !names.includes(name)) return;
      const element = { name, attributes, text: '', children: [] };
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    close(_name, text) {
      const element = open.pop();
      if (!element) return;
      element.text = text.trim();
      if (open.length === 0) records.push(read(element));
    },
  }).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw unreadable(
      `is cut off or damaged: its XML breaks after ${records.length} entries. Download it again.`,
    );
  });
  return records;
}

export function childrenOf({ children }: Element, name: string): Element[] {
  return children.filter((child) => child.name === name);
}

export function textOf(element: Element, name: string): string {
  return childrenOf(element, name)[0]?.text ?? '';
}
