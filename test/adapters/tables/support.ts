import { crc32, deflateRawSync } from 'node:zlib';
import ExcelJS from 'exceljs';
import { readTable } from '../../../adapters/tables/read.ts';

export const columns = { name: { names: ['Name'], required: true }, code: { names: ['Code'] } };

export const read = (file, options = {}) => readTable(Buffer.from(file), { columns, ...options });

export const cellsOf = async (file, options = {}) =>
  (await read(file, options)).rows.map(({ cells }) => cells);

export async function workbook(sheets, adjust = (_book) => {}) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries<any>(sheets)) book.addWorksheet(name).addRows(rows);
  adjust(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

/** A ZIP archive, which can lie about the size of its parts. */
export function zip(parts, declared = {}) {
  const [bodies, directory] = [[], []] as Buffer[][];
  let offset = 0;
  for (const [path, content] of Object.entries<any>(parts)) {
    const [name, packed] = [Buffer.from(path), deflateRawSync(content)];
    const [local, record] = [Buffer.alloc(30), Buffer.alloc(46)];
    local.writeUInt32LE(0x04034b50);
    local.writeUInt16LE(name.length, 26);
    record.writeUInt32LE(0x02014b50);
    record.writeUInt16LE(8, 10);
    record.writeUInt32LE(crc32(content), 16);
    record.writeUInt32LE(packed.length, 20);
    record.writeUInt32LE(declared[path] ?? Buffer.byteLength(content), 24);
    record.writeUInt16LE(name.length, 28);
    record.writeUInt32LE(offset, 42);
    bodies.push(local, name, packed);
    directory.push(record, name);
    offset += 30 + name.length + packed.length;
  }
  const end = Buffer.alloc(22);
  end.writeUInt32LE(0x06054b50);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...bodies, ...directory, end]);
}

/** A workbook as a library writes it: prefixed names, inline text, and no styles. */
export function bareWorkbook(sheet, declaredSize?) {
  const relation = (type, target) =>
    `<Relationships><Relationship Id="a" Type="x/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    '_rels/.rels': relation('officeDocument', '/xl/workbook.xml'),
    'xl/workbook.xml': '<x:workbook><x:sheets><x:sheet name="S" r:id="a"/></x:sheets></x:workbook>',
    'xl/_rels/workbook.xml.rels': relation('worksheet', 's.xml'),
    'xl/s.xml': `<x:worksheet>${sheet}</x:worksheet>`,
  };
  return zip(parts, { 'xl/s.xml': declaredSize });
}

export const inlineRow = (text) => `<x:row><x:c t="inlineStr"><x:is><x:t>${text}</x:t></x:is></x:c></x:row>`;
