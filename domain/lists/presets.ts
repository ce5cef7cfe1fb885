export interface Preset {
  name: string;
  title: string;
  urls: string[];
  terms: string;
  /** Part of the set that most firms screen against. */
  usual: boolean;
}

function ofacFiles(...names: string[]): string[] {
  return names.map(
    (name) => `https://sanctionslistservice.ofac.treas.gov/api/PublicationPreview/exports/${name}`,
  );
}

const US_TERMS = 'From the publisher. Works of the US government are in the public domain.';

/** Each has its publisher's own URLs. None is in use until someone subscribes to it. */
export const presets: readonly Preset[] = [
  {
    name: 'ofac-sdn',
    title: 'OFAC: Specially Designated Nationals',
    urls: ofacFiles('SDN.CSV', 'ALT.CSV', 'ADD.CSV', 'SDN_COMMENTS.CSV'),
    terms: US_TERMS,
    usual: true,
  },
  {
    name: 'ofac-consolidated',
    title: 'OFAC: consolidated non-SDN lists',
    urls: ofacFiles('CONS_PRIM.CSV', 'CONS_ALT.CSV', 'CONS_ADD.CSV', 'CONS_COMMENTS.CSV'),
    terms: US_TERMS,
    usual: true,
  },
  {
    name: 'un',
    title: 'UN Security Council: consolidated list',
    urls: ['https://scsanctions.un.org/resources/xml/en/consolidated.xml'],
    terms: "From the publisher, under the UN's terms of use.",
    usual: true,
  },
  {
    name: 'uk',
    title: 'UK Sanctions List',
    urls: ['https://sanctionslist.fcdo.gov.uk/docs/UK-Sanctions-List.csv'],
    terms: 'From the publisher, under the Open Government Licence.',
    usual: true,
  },
  {
    name: 'eu',
    title: 'EU: consolidated financial sanctions',
    urls: [
      'https://webgate.ec.europa.eu/fsd/fsf/public/files/xmlFullSanctionsList_1_1/content?token=dG9rZW4tMjAxNw',
    ],
    terms: "From the publisher, under the European Commission's reuse policy.",
    usual: true,
  },
  {
    name: 'us-csl',
    title: "US Consolidated Screening List: export controls, and OFAC's lists again",
    urls: ['https://data.trade.gov/downloadable_consolidated_screening_list/v1/consolidated.csv'],
    terms: US_TERMS,
    usual: false,
  },
  {
    name: 'switzerland',
    title: 'Switzerland: SECO sanctions list',
    urls: [
      'https://www.sesam.search.admin.ch/sesam-search-web/pages/downloadXmlGesamtliste.xhtml?lang=en&action=downloadXmlGesamtlisteAction',
    ],
    terms: "From the publisher, under the Swiss government's terms of use.",
    usual: false,
  },
  {
    name: 'canada',
    title: 'Canada: consolidated autonomous sanctions',
    urls: [
      'https://www.international.gc.ca/world-monde/assets/office_docs/international_relations-relations_internationales/sanctions/sema-lmes.xml',
    ],
    terms: "From the publisher, under the Canadian government's terms of use.",
    usual: false,
  },
  {
    name: 'australia',
    title: 'Australia: DFAT consolidated list',
    urls: ['https://www.dfat.gov.au/sites/default/files/Australian_Sanctions_Consolidated_List.xlsx'],
    terms: "From the publisher, under the Australian government's terms of use.",
    usual: false,
  },
];
