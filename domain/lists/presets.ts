export interface Preset {
  name: string;
  title: string;
  urls: string[];
  terms: string;
}

/** OFAC and the UN hand out their files through redirects, which the outbound client does not follow. */
function copyOf(dataset: string): Pick<Preset, 'urls' | 'terms'> {
  return {
    urls: [`https://data.opensanctions.org/datasets/latest/${dataset}/entities.ftm.json`],
    terms: "OpenSanctions' copy, under CC BY-NC 4.0. A business needs a licence from OpenSanctions.",
  };
}

/** None is in use until a list is given its URLs. */
export const presets: readonly Preset[] = [
  { name: 'ofac-sdn', title: 'OFAC: Specially Designated Nationals', ...copyOf('us_ofac_sdn') },
  { name: 'ofac-consolidated', title: 'OFAC: consolidated non-SDN lists', ...copyOf('us_ofac_cons') },
  { name: 'un', title: 'UN Security Council: consolidated list', ...copyOf('un_sc_sanctions') },
  {
    name: 'uk',
    title: 'UK Sanctions List',
    urls: ['https://sanctionslist.fcdo.gov.uk/docs/UK-Sanctions-List.csv'],
    terms: 'From the publisher, under the Open Government Licence.',
  },
  {
    name: 'eu',
    title: 'EU: consolidated financial sanctions',
    urls: [
      'https://webgate.ec.europa.eu/fsd/fsf/public/files/xmlFullSanctionsList_1_1/content?token=dG9rZW4tMjAxNw',
    ],
    terms: "From the publisher, under the European Commission's reuse policy.",
  },
];
