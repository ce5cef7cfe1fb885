import { posix } from 'node:path';
import { pastLimit, tableLimits, unreadable } from './grid.ts';
import { builtInFormat, numberFormatter } from './number-format.ts';
import { visitXml, type Attributes } from './xml.ts';
import { damaged, type Zip } from './zip.ts';

// The parts are read here and not by exceljs, which makes an object for every cell that a merge, a validation
// or a defined name covers: a whole-column range in a small file would fill the memory.

const MAX_ELEMENTS = 100_000;

export interface Workbook {
  sheets: { name: string; hidden: boolean; path: string }[];
  strings: string[];
  showNumber: (value: number, style: number) => string;
}

/** XLSX writes what XML cannot hold as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_all, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** The attributes of the elements of a part, by `parent/name`. */
async function elementsOf(zip: Zip, path: string | undefined, keys: string[]): Promise<Attributes[][]> {
  const found = keys.map((): Attributes[] => []);
  if (path === undefined || !zip.has(path)) return found;
  await visitXml(await zip.read(path), {
    open(name, attributes, parent = '') {
      const count = found[keys.indexOf(`${parent}/${name}`)]?.push(attributes) ?? 0;
      if (count > MAX_ELEMENTS) throw pastLimit(MAX_ELEMENTS, 'style or part');
    },
  });
  return found;
}

async function relationsOf(zip: Zip, part: string): Promise<{ id?: string; type: string; path: string }[]> {
  const { dir, base } = posix.parse(part);
  const path = posix.join(dir, '_rels', `${base}.rels`);
  const [relations = []] = await elementsOf(zip, path, ['Relationships/Relationship']);
  return relations.map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve('/', dir, Target).slice(1),
  }));
}

async function sharedStrings(zip: Zip, path: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (path === undefined || !zip.has(path)) return strings;
  let runs = '';
  await visitXml(await zip.read(path), {
    close(name, text, parent) {
      if (name === 't' && parent !== 'rPh') runs += text;
      if (name !== 'si') return;
      if (strings.push(unescapeText(runs)) > tableLimits.cells) throw pastLimit(tableLimits.cells, 'cell');
      runs = '';
    },
  });
  return strings;
}

async function numberStyles(
  zip: Zip,
  path: string | undefined,
  from1904: boolean,
): Promise<Workbook['showNumber']> {
  const [custom = [], styles = []] = await elementsOf(zip, path, ['numFmts/numFmt', 'cellXfs/xf']);
  const formats = new Map(custom.map(({ numFmtId, formatCode }) => [Number(numFmtId), formatCode]));
  const formatters = new Map<number, (value: number) => string>();
  return (value, style) => {
    const id = Number(styles[style]?.numFmtId ?? 0);
    const show = formatters.get(id) ?? numberFormatter(formats.get(id) ?? builtInFormat(id), from1904);
    formatters.set(id, show);
    return show(value);
  };
}

export async function openWorkbook(zip: Zip): Promise<Workbook> {
  const main = (await relationsOf(zip, '')).find(({ type }) => type === 'officeDocument')?.path;
  if (main === undefined)
    throw unreadable('is a ZIP archive, and not a workbook. Send the CSV or XLSX file itself.');
  const [listed = [], [properties] = []] = await elementsOf(zip, main, [
    'sheets/sheet',
    'workbook/workbookPr',
  ]);
  if (listed.length > tableLimits.sheets) throw pastLimit(tableLimits.sheets, 'sheet');
  const relations = await relationsOf(zip, main);
  const pathOf = (wanted: string): string | undefined => relations.find(({ type }) => type === wanted)?.path;
  const sheets = listed.flatMap(({ name = '', state = 'visible', ...rest }) => {
    const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1];
    const relation = relations.find((each) => each.id === id);
    return relation?.type === 'worksheet' ? { name, hidden: state !== 'visible', path: relation.path } : [];
  });
  if (sheets.length === 0) throw damaged('it has no sheet');
  return {
    sheets,
    strings: await sharedStrings(zip, pathOf('sharedStrings')),
    showNumber: await numberStyles(zip, pathOf('styles'), /^(1|true)$/.test(properties?.date1904 ?? '')),
  };
}
