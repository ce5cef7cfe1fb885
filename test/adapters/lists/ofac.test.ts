import { readOfac } from '../../../adapters/lists/ofac.ts';

const NULLS = (count: number) => Array(count).fill('-0- ').join();
const file = (name: string, ...rows: string[]) => ({
  name,
  bytes: Buffer.from(`${rows.join('\r\n')}\r\n\x1a`, 'latin1'),
});
const person = (remarks: string) =>
  `1,"QUILLFEATHER, Odalric","individual","ONE] [TWO",${NULLS(7)},"${remarks}"`;
const ship = `2,"TIDEWICK HERON","vessel","ONE",-0- ,"ZZQ9",${NULLS(3)},"Panama",-0- ,"Vessel Registration Identification IMO 9990417."`;
const read = (remarks: string) => readOfac([file('sdn.csv', person(remarks))])[0];

test('joins the four files, whatever they are called', () => {
  const entries = readOfac([
    file('d', `1,"ale; a.k.a. 'THE HERON'."`),
    file('c', '1,7,"1 Salt Row","Tidewick","Fiji",-0- '),
    file('b', '1,5,"aka","FÉDER, Odo",-0- '),
    file(
      'a',
      person('nationality Korea, North; Passport ZX 4819073 (Fiji) expires 01 Jan 2020; Gender M'),
      ship,
    ),
    file('README.txt', 'Notes'),
  ]);
  expect(entries).toMatchObject([
    {
      id: '1',
      type: 'Individual',
      names: [
        { name: 'QUILLFEATHER, Odalric', kind: 'primary' },
        { name: 'FÉDER, Odo', kind: 'alias' },
        { name: 'THE HERON', kind: 'weak' },
      ],
      gender: 'Male',
      countries: ['KP'],
      ids: [{ type: 'Passport', value: 'ZX 4819073' }],
      addresses: ['1 Salt Row, Tidewick, Fiji'],
      programs: ['ONE', 'TWO'],
    },
    { type: 'Vessel', countries: ['PA'], ids: [{ type: 'IMO', value: '9990417' }, { value: 'ZZQ9' }] },
  ]);
});

test.each([
  ['DOB 09 Mar 1970.', '1970-03-09', '1970-03-09'],
  ['alt. DOB Feb 1972', '1972-02-01', '1972-02-29'],
  ['DOB 1970 to 1972', '1970-01-01', '1972-12-31'],
  ['DOB circa 1970', '1969-01-01', '1971-12-31'],
])('reads "%s"', (remarks, from, to) => {
  expect(read(remarks)?.births).toEqual([{ from, to }]);
});

test('takes no telephone number or linked party for an id', () => {
  expect(read('Phone Number 55501234; Linked To: FUND NO. 481907.')?.ids).toBeUndefined();
});

test.each([
  ['a cut in a cell', [file('sdn.csv', person('x'), ship.slice(0, 12))], /never closed/],
  ['a cut between cells', [file('sdn.csv', person('x'), '2,"TIDEWICK"')], /row 2 has 2 columns, not 12/],
  [
    'a cut between rows',
    [file('sdn.csv', person('x')), file('alt.csv', '2,5,"aka","MOTH",-0- ')],
    /names entry 2/,
  ],
  ['an entry twice', [file('sdn.csv', ship, ship)], /entry 2 is there twice/],
  ['an empty file', [file('CONS_PRIM.CSV')], /is empty/],
  ['aliases alone', [file('alt.csv', '2,5,"aka","MOTH",-0- ')], /primary file/],
])('refuses %s', (_, files, cause) => {
  expect(() => readOfac(files)).toThrow(cause);
});

test('with one nationality or date of birth that cannot be read, the others do not count', () => {
  const entry = read('DOB 09 Mar 1970; alt. DOB unknown; nationality Fiji; alt. nationality Tidewickian');
  expect([entry.births, entry.countries]).toEqual([undefined, undefined]);
  expect(entry.remarks).toContain('nationality Fiji');
});
