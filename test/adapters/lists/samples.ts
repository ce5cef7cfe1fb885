// Everyone here is fictional.

export const un = `<?xml version="1.0" encoding="UTF-8"?>
<CONSOLIDATED_LIST><INDIVIDUALS><INDIVIDUAL><DATAID>901</DATAID>
<FIRST_NAME> ZORVATH </FIRST_NAME><SECOND_NAME>QUILLÖN</SECOND_NAME><THIRD_NAME/><UN_LIST_TYPE>Example</UN_LIST_TYPE>
<REFERENCE_NUMBER>EXi.001</REFERENCE_NUMBER><GENDER>Male</GENDER><NATIONALITY><VALUE>Chad</VALUE></NATIONALITY>
<INDIVIDUAL_ALIAS><QUALITY/><ALIAS_NAME/></INDIVIDUAL_ALIAS>
<INDIVIDUAL_ALIAS><QUALITY>Good</QUALITY><ALIAS_NAME>Zorvat Kilon; Sorvath Quilon (previously listed as)</ALIAS_NAME><DATE_OF_BIRTH>1971-01-25</DATE_OF_BIRTH></INDIVIDUAL_ALIAS>
<INDIVIDUAL_ALIAS><QUALITY>Low</QUALITY><ALIAS_NAME>The Heron</ALIAS_NAME></INDIVIDUAL_ALIAS>
<INDIVIDUAL_DATE_OF_BIRTH><TYPE_OF_DATE>APPROXIMATELY</TYPE_OF_DATE><YEAR>1968</YEAR></INDIVIDUAL_DATE_OF_BIRTH>
<INDIVIDUAL_DATE_OF_BIRTH><TYPE_OF_DATE>BETWEEN</TYPE_OF_DATE><FROM_YEAR>1960</FROM_YEAR><TO_YEAR>1962</TO_YEAR></INDIVIDUAL_DATE_OF_BIRTH>
<INDIVIDUAL_DOCUMENT><TYPE_OF_DOCUMENT>Passport</TYPE_OF_DOCUMENT><NUMBER>Chadian passport number X 000111</NUMBER></INDIVIDUAL_DOCUMENT>
</INDIVIDUAL></INDIVIDUALS>
<ENTITIES><ENTITY><DATAID>902</DATAID><FIRST_NAME>TEASEL &amp; BRANNOCK (TAB)</FIRST_NAME></ENTITY></ENTITIES></CONSOLIDATED_LIST>
`;

export const eu = `<?xml version="1.0" encoding="UTF-8"?>
<export xmlns="http://eu.europa.ec/fpi/fsd/export"><sanctionEntity euReferenceNumber="EU.0.1" logicalId="13">
<regulation programme="EXA"/><subjectType code="person"/>
<nameAlias wholeName="Mira" strong="false" logicalId="1"/>
<nameAlias wholeName="Mirelda Voskuil" strong="true" logicalId="380"/>
<nameAlias firstName="Mirelda" lastName="Voskuyl" wholeName="" gender="F" strong="true" logicalId="17"/>
<citizenship countryIso2Code="00"/><citizenship countryIso2Code="TD"/>
<birthdate circa="false" year="1965" monthOfYear="2" countryIso2Code="00" countryDescription="UNKNOWN"/>
<identification number="P000222" identificationTypeDescription="National passport"/>
</sanctionEntity></export>
`;

export const uk = `Last Updated,01/01/2020
Name 6,Name 1,Name 2,Name 3,Name 4,Name 5,DOB,Nationality,Passport Details,Other Information,Group Type,Alias Type,Regime,Group ID
KILON,Zorvat,,,,,00/00/1980,(1) Chad (2) Mali,"(a) X 000111, issued on 3 May 2007 (b) 000333 issued 20/05/2007",,Individual,AKA,Example,71
IMAGINARY MARAUDER,,,,,,,,,IMO: 0000001.,Entity,Prime Alias,Example,72
QUILLÖN,Zorvath,Ambrose,,,,03/04/1981,(1) Chad (2) Mali,,,Individual,Prime Alias,Example,71
`;

export const ukLater = `Last Updated,01/01/2022,,,,,,,,,,,
Name 6,Name 1,Name 2,Name 3,Name 4,Name 5,Name Non-Latin Script,DOB,Passport Number,Group Type,Alias Type,Alias Quality,Group ID
QUILLON,Zorvath,,,,,Зорват Квиллон,00/04/1984,000444,Individual,Primary name,,71
HERON,,,,,,,00/04/1984,000444,Individual,AKA,Low,71
`;

export const ukSanctionsList = `Report Date: 01-Feb-2026
Unique ID,OFSI Group ID,Name 6,Name 1,Name 2,Name 3,Name 4,Name 5,Name type,Designation Type,D.O.B,IMO number
EXA0001,,QUILLON,Zorvath,,,,,Primary Name,Individual,dd/mm/1984,
EXA0002,,IMAGINARY MARAUDER,,,,,,Primary Name,Ship,,IMO0000001
`;

export const followTheMoney = [
  { id: 's1', schema: 'Sanction', properties: { entity: ['p1'], program: ['Example'] } },
  {
    id: 'p1',
    schema: 'Person',
    caption: 'Zorvath Quillön',
    target: true,
    properties: {
      name: ['Zorvat Kilon', 'Zorvath Quillön'],
      weakAlias: ['Heron'],
      birthDate: ['1980-06'],
      nationality: ['td'],
      topics: ['sanction', 'role.pep'],
      addressEntity: ['a1'],
    },
  },
  { id: 'd1', schema: 'Passport', properties: { holder: ['p1'], number: ['X000111'] } },
  { id: 'a1', schema: 'Address', properties: { full: ['1 Example Quay'] } },
  { id: 'v1', schema: 'Vessel', properties: { name: ['Imaginary Marauder'], imoNumber: ['IMO0000001'] } },
  { id: 'c1', schema: 'Company', target: false, properties: { name: ['Bystander Example Ltd'] } },
  { id: 'o1', schema: 'Ownership', properties: { owner: ['p1'], asset: ['c1'] } },
]
  .map((entity) => `${JSON.stringify(entity)}\n`)
  .join('');

export const openSanctions = `"id","schema","name","aliases","birth_date","countries","addresses","identifiers","sanctions","dataset","last_seen"
"p1","Person","Zorvath Quillön","Zorvat Kilon;""Quillon; Z.""","1980;1981-02-03","td;ml","","X000111","","Example","2020-01-01"
"v1","Vessel","Imaginary Marauder","","","","","IMO0000001","","Example","2020-01-01"
`;

export const own = `id,name,type,aliases,dateOfBirth,nationality,category
1,Zorvath Quillön,Individual,Zorvat Kilon; Sorvath Quilon,1980-06-30,Chad,Fraud
2,"Teasel, Brannock & Co",Company,,,ML,
3,Mirelda Voskuyl,Individual,,1975-11-23,Mali,PEP
`;

const sdnRow = (id: number, name: string, type: string) =>
  `${id},"${name}",${type},"EXAMPLE"${',-0- '.repeat(8)}\r\n`;
export const ofac = {
  'sdn.csv': `${sdnRow(1, 'QUILLON, Zorvath', '"individual"')}${sdnRow(2, 'TEASEL BRANNOCK LTD', '-0- ')}\x1a`,
  'alt.csv': '1,10,"aka","KILON, Zorvat",-0- \r\n\x1a',
};
