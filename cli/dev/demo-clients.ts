import type { Dict } from '../../domain/collections.ts';

export interface Party {
  type: 'Company' | 'Individual';
  /** What is known when the record is created. */
  known: Dict<string>;
  ties?: Tie[];
}

export interface Tie {
  party: Party;
  type: 'Shareholder' | 'Director';
  percentage?: number;
}

export interface Episode {
  journeyType: string;
  /** The task that is left open. With none, the journey is taken to its end. */
  until?: string;
  /** What happens at that task. */
  then?: 'claim' | 'pause' | 'cancel' | 'reject';
  changes?: Dict<string>;
}

export interface DemoClient extends Party {
  /** What the client answers, by the policy's category. */
  answers: Dict<Dict<string>>;
  product?: Dict<string>;
  /** What the analyst makes of its screening matches. */
  matches?: 'Match';
  episodes: Episode[];
}

function individual(name: string, dateOfBirth: string, country: string): Party {
  const [lastName = '', ...given] = name.split(' ').reverse();
  const firstName = given.reverse().join(' ');
  return { type: 'Individual', known: { firstName, lastName, dateOfBirth, country, nationalities: country } };
}

function holding(legalEntityName: string, country: string, ...ties: Tie[]): Party {
  return { type: 'Company', known: { legalEntityName, country }, ties };
}

const owns = (percentage: number, party: Party): Tie => ({ party, type: 'Shareholder', percentage });
const directs = (party: Party): Tie => ({ party, type: 'Director' });

const trades = {
  food: ['Manufacturing', 'Food and Drink'],
  machines: ['Manufacturing', 'Machinery'],
  software: ['Technology', 'Software'],
  shops: ['Trade', 'Retail'],
  hotels: ['Leisure', 'Hospitality'],
  property: ['Property and Construction', 'Real Estate'],
  building: ['Property and Construction', 'Construction'],
  gems: ['Trade', 'Precious Metals and Stones'],
  betting: ['Leisure', 'Gambling'],
  tokens: ['Technology', 'Virtual Assets'],
} as const;

type More = Partial<Pick<DemoClient, 'ties' | 'product' | 'matches'>>;

const enhanced = {
  originOfWealth: 'Fictional profits, as its fictional accounts show.',
  expectedAccountActivity: 'About forty payments a month, within Europe.',
};

function company(
  legalEntityName: string,
  country: string,
  trade: keyof typeof trades,
  episodes: Episode[],
  more: More = {},
): DemoClient {
  const [industrySector, mainActivity] = trades[trade];
  // Any figure will do, as long as it differs between clients and not between runs.
  const seed = Buffer.from(legalEntityName).reduce((sum, byte) => (sum * 31 + byte) % 99_991, 7);
  const { productFamily, productType } = more.product ?? {};
  const answers = {
    'Basic Details': {
      dateOfIncorporation: `${1990 + (seed % 30)}-0${1 + (seed % 9)}-1${seed % 10}`,
      category: 'Corporation',
      companyType: 'Private Company',
      ...(productFamily && productType && { productFamilies: productFamily, productsRequested: productType }),
    },
    'Business Details': {
      registrationNumber: `X${String(seed).padStart(6, '0')}`,
      natureOfBusiness: `${mainActivity}. A fictional company.`,
      industrySector,
      mainActivity,
      countriesOfOperation: country,
      annualTurnoverEur: `${(1 + (seed % 400)) * 50_000}.00`,
      sourcesOfFunds: 'Business Income',
    },
    'Enhanced Due Diligence': enhanced,
  };
  return { type: 'Company', known: { legalEntityName, country }, answers, episodes, ...more };
}

function person(party: Party, occupation: string, episodes: Episode[], more: More = {}): DemoClient {
  const answers = {
    'Business Details': { occupation, sourcesOfFunds: 'Salary' },
    'Enhanced Due Diligence': enhanced,
  };
  return { ...party, answers, episodes, ...more };
}

const verified: Episode = { journeyType: 'Client Onboarding' };
const at = (until: string, then?: Episode['then']): Episode[] => [{ ...verified, until, then }];
const urgent: Episode = { journeyType: 'Urgent Check', until: 'Call the Client' };

const account = {
  productFamily: 'Accounts',
  productType: 'Current Account',
  purpose: 'Payroll and suppliers',
};
const exchange = { productFamily: 'Markets', productType: 'Foreign Exchange', purpose: 'Paying for imports' };
const loan = {
  productFamily: 'Lending',
  productType: 'Term Loan',
  purpose: 'A new workshop',
  creditLimit: '750000',
};

/** None of them exists. Those with most to do come first, so that the demo ends sooner. */
export const demoClients: DemoClient[] = [
  company(
    'Imaginary Orchards SA',
    'France',
    'food',
    [
      verified,
      {
        journeyType: 'Maintenance',
        changes: { annualTurnoverEur: '8400000.00', countriesOfOperation: 'France|Spain' },
      },
    ],
    {
      product: account,
      ties: [
        owns(
          70,
          holding(
            'Imaginary Harvest Holdings BV',
            'Netherlands',
            owns(60, individual('Odile Inventee', '1968-03-14', 'France')),
            owns(40, individual('Bram Verzonnen', '1972-09-02', 'Netherlands')),
          ),
        ),
        owns(30, individual('Lucien Fictif', '1981-12-05', 'France')),
        directs(individual('Margot Supposee', '1975-06-21', 'France')),
      ],
    },
  ),
  company('Notional Freight GmbH', 'Germany', 'machines', at('Compliance Approval'), {
    matches: 'Match',
    ties: [
      owns(
        80,
        holding(
          'Notional Nominees Ltd',
          'Cyprus',
          owns(75, individual('Ignatius Blackguard Exampleton', '1961-04-01', 'Malta')),
          owns(25, individual('Thea Unreal', '1985-01-30', 'Cyprus')),
        ),
      ),
      owns(20, individual('Konrad Erfunden', '1964-08-17', 'Germany')),
    ],
  }),
  company('Pretend Pottery Ltd', 'Ireland', 'shops', [verified, { journeyType: 'Client Offboarding' }]),
  company(
    'Sample Clockworks AG',
    'Austria',
    'machines',
    [verified, { journeyType: 'Periodic Review', until: 'Business Details', then: 'claim' }],
    {
      product: loan,
      ties: [owns(100, individual('Greta Beispiel', '1959-05-09', 'Austria'))],
    },
  ),
  company(
    'Fictional Harbour Hotels SL',
    'Spain',
    'hotels',
    [
      verified,
      {
        journeyType: 'Maintenance',
        until: 'Compliance Approval',
        changes: { legalEntityName: 'Fictional Harbour Resorts SL', countriesOfOperation: 'Portugal|Spain' },
      },
    ],
    { product: exchange },
  ),
  company('Make-Believe Towers Ltd', 'Ireland', 'property', [verified, urgent], { product: loan }),
  company('Hypothetical Gems NV', 'Belgium', 'gems', [verified], { product: exchange }),
  company('Illusory Tokens OÜ', 'Estonia', 'tokens', [verified]),
  company('Unreal Bridges AB', 'Sweden', 'building', [
    verified,
    { journeyType: 'Client Offboarding', until: 'Close Accounts' },
  ]),
  company('Placeholder Software Oy', 'Finland', 'software', [verified, urgent], { product: account }),
  person(individual('Nora Makebelieve', '1988-02-11', 'Ireland'), 'Architect', [verified]),
  person(individual('Tomas Imaginario', '1979-10-23', 'Portugal'), 'Ship’s pilot', [verified]),
  person(individual('Percival Placeholder-Grimsby', '1958-11-07', 'Malta'), 'Retired minister', [verified], {
    matches: 'Match',
  }),
  company('Mythical Dairies ApS', 'Denmark', 'food', at('Compliance Approval'), {
    product: account,
    ties: [
      owns(55, individual('Freja Opdigtet', '1977-04-18', 'Denmark')),
      owns(45, individual('Mads Eventyr', '1974-07-26', 'Denmark')),
    ],
  }),
  person(
    individual('Ingrid Nonesuch', '1992-06-30', 'Norway'),
    'Marine biologist',
    at('Compliance Approval', 'claim'),
  ),
  company('Phantom Wagers Ltd', 'Malta', 'betting', at('Compliance Approval', 'reject')),
  company('Storybook Casinos SA', 'Luxembourg', 'betting', at('Enhanced Due Diligence', 'claim')),
  company('Example Plunder Holdings Ltd', 'Cyprus', 'shops', at('Resolve Matches', 'claim')),
  company('Invented Textiles SpA', 'Italy', 'shops', at('Resolve Matches'), {
    ties: [
      owns(100, individual('Morwenna Nogoodnik', '1974-03-03', 'Italy')),
      directs(individual('Iggy Exampleton', '1961-01-04', 'Italy')),
    ],
  }),
  person(individual('Ignatius Exampleton', '1961-04-10', 'Canada'), 'Piano tuner', at('Resolve Matches')),
  company('Fabled Bicycles BV', 'Netherlands', 'machines', at('Products'), { product: loan }),
  company('Nonexistent Ferries AS', 'Norway', 'hotels', at('Documents', 'pause')),
  company('Conjectural Coffee Ltd', 'Ireland', 'food', at('Documents', 'claim')),
  person(individual('Yuki Kakuu', '1983-01-19', 'Japan'), 'Translator', at('Documents')),
  company('Supposed Solar SARL', 'France', 'building', at('Related Parties')),
  company('Daydream Games Sp. z o.o.', 'Poland', 'software', at('Business Details', 'claim')),
  company('Vanished Ventures Ltd', 'Ireland', 'property', at('Business Details', 'cancel')),
  company('Theoretical Teas Pty Ltd', 'Australia', 'food', at('Basic Details')),
  company('Figment Furniture Lda', 'Portugal', 'shops', at('Basic Details', 'claim')),
  person(individual('Samuel Standin', '1995-12-01', 'Canada'), 'Cartographer', at('Basic Details')),
];
