/** A paragraph, perhaps behind a label. */
export interface Line {
  text: string;
  label?: string;
  tone?: 'strong' | 'quiet';
}

export type Cell = Line[];

export interface Column {
  title: string;
  /** Its part of the table's width. */
  share: number;
  numeric?: boolean;
}

export interface Table {
  columns: Column[];
  rows: Cell[][];
}

export type Pairs = [label: string, value: string][];

export type Block = Line | Table | { pairs: Pairs };

export interface Section {
  title: string;
  blocks: Block[];
}

export interface Chapter extends Section {
  sections: Section[];
}

/** What a document says, with nothing of how it is laid out. */
export interface Printable {
  kind: string;
  title: string;
  /** For the title page. */
  particulars: Pairs;
  /** For the foot of every other page. */
  reference: string;
  chapters: Chapter[];
}

export function cell(text: string | number): Cell {
  return [{ text: typeof text === 'number' ? text.toLocaleString('en') : text }];
}

/** A line for each label that has a text. */
export function labelled(entries: [label: string, text: string | false | undefined][]): Line[] {
  return entries.flatMap(([label, text]) => (text ? { label, text } : []));
}
