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

export const usCsl = `_id,source,entity_number,type,programs,name,addresses,license_requirement,alt_names,citizenships,dates_of_birth,ids,source_list_url,source_information_url
901,Specially Designated Nationals (SDN) - Treasury Department,901,Individual,EXAMPLE; OTHER,"QUILLÖN, Zorvath","Example Quay, TD",,"KILON, Zorvat; QUILON, Sorvath",TD,1980-06-30; 1981,"Passport, X000111, TD; Gender, Male; Phone Number, 555 0100",https://lists.example/sdn,
e1,Entity List (EL) - Bureau of Industry and Security,,,,Teasel Brannock Optics (TBO),,For all items.,"Brannock Lens Works, Teasel Prism Works; and Teasel Institute 13",,,,https://lists.example/el,
n1,Nonproliferation Sanctions (ISN) - State Department,,,,"Wrackham Exports; and any successor, sub-unit, or subsidiary thereof",,,,,,,https://lists.example/isn,
902,Specially Designated Nationals (SDN) - Treasury Department,902,Vessel,EXAMPLE,IMAGINARY MARAUDER,,,,,,"Vessel Registration Identification, IMO 0000001",https://lists.example/sdn,about
`;

export const australia = `Reference,Name of Individual or Entity,Type,Name Type,Alias Strength,Date of Birth,Citizenship,IMO Number,Committees,Targeted Financial Sanction,Travel Ban,Maritime Restriction
2,Zorvath QUILLÖN,Individual,Primary Name,,"03/04/1980, Approximately 1983","Chad, Mali",,Example,TRUE,TRUE,FALSE
2a,Зорват Квиллон,Individual,Original Script,,"03/04/1980, Approximately 1983","Chad, Mali",,Example,TRUE,TRUE,FALSE
2aa,The Heron,Individual,Alias,Weak,"03/04/1980, Approximately 1983","Chad, Mali",,Example,TRUE,TRUE,FALSE
21,IMAGINARY MARAUDER,Vessel,Primary Name,,,,0000001,Example,FALSE,FALSE,TRUE
`;

export const canada = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<data-set>
<record><Country-Pays>Chad / Tchad</Country-Pays><LastName-NomDeFamille>Quillön</LastName-NomDeFamille><GivenName-Prenom>Zorvath</GivenName-Prenom>
<Aliases-Alias>Sorvat, KUILLON; Russian: Зорват Квиллон; Heron</Aliases-Alias>
<DateOfBirthOrShipBuildDate-DateDeNaissanceOuDateDeConstructionDuNavire>Sep-79</DateOfBirthOrShipBuildDate-DateDeNaissanceOuDateDeConstructionDuNavire><Item-NumeroDarticle>1</Item-NumeroDarticle></record>
<record><Country>Mali</Country><Entity>Teasel Brannock Works/Usines Teasel Brannock</Entity><Aliases>Brannock Co., Ltd., TBW</Aliases><Item>1</Item></record>
<record><Country-Pays>Mali</Country-Pays><EntityOrShip-EntiteOuNavire>Imaginary Marauder</EntityOrShip-EntiteOuNavire><ShipIMONumber-NumeroOMIDuNavire>0000001</ShipIMONumber-NumeroOMIDuNavire>
<DateOfBirthOrShipBuildDate-DateDeNaissanceOuDateDeConstructionDuNavire>1990</DateOfBirthOrShipBuildDate-DateDeNaissanceOuDateDeConstructionDuNavire></record>
</data-set>
`;

const swissName = (name: string, attributes = 'name-type="primary-name" quality="good"') =>
  `<name ${attributes}><name-part order="1" name-part-type="whole-name"><value>${name}</value></name-part></name>`;
const swissFirm = (id: number, name: string, changes = '') =>
  `<target ssid="${id}"><sanctions-set-id>5</sanctions-set-id><entity><identity main="true">${swissName(name)}</identity></entity>${changes}</target>`;
const swissChange = (type: string, date: string, inner = '') =>
  `<modification modification-type="${type}" effective-date="${date}">${inner}</modification>`;

export const switzerland = `<?xml version="1.0" encoding="UTF-8"?>
<swiss-sanctions-list list-type="whole-list" date="2020-01-01">
<sanctions-program ssid="4"><program-name lang="ger">Beispiel</program-name><program-name lang="eng">Example</program-name><sanctions-set ssid="5" lang="eng">Annex 1</sanctions-set></sanctions-program>
<target ssid="10"><sanctions-set-id>5</sanctions-set-id><individual sex="male"><identity main="true">
${swissName('The Heron', 'name-type="alias" quality="low"')}
<name name-type="primary-name" quality="good">
<name-part order="1" name-part-type="family-name"><value>Quillön</value><spelling-variant lang="RUS" script="CYRL">Квиллон</spelling-variant><spelling-variant lang="RUS" script="LATN">Kvillon</spelling-variant></name-part>
<name-part order="2" name-part-type="given-name"><value>Zorvath</value><spelling-variant lang="RUS" script="CYRL">Зорват</spelling-variant></name-part>
<name-part order="3" name-part-type="title"><value>General</value></name-part></name>
<nationality><country iso-code="TD">Chad</country></nationality><day-month-year month="6" year="1980"/><place-of-birth place-id="7"/>
<identification-document document-type="passport"><number>X000111</number></identification-document></identity></individual>
${swissChange('amended', '2019-01-01', `<removed>${swissFirm(10, 'Former Spelling')}</removed>`)}</target>
${swissFirm(11, 'Pardoned Example AG', swissChange('de-listed', '2019-01-01') + swissChange('listed', '2018-01-01'))}
${swissFirm(12, 'Relisted Example AG', swissChange('de-listed', '2018-01-01') + swissChange('listed', '2019-01-01'))}
${swissFirm(13, 'Soon Pardoned AG', swissChange('de-listed', '2999-01-01') + swissChange('listed', '2018-01-01'))}
<place ssid="7"><location>Example Town</location><country iso-code="TD">Chad</country></place>
</swiss-sanctions-list>
`;
