import { unique, type Dict } from '../collections.ts';

export interface Column {
  name: string;
  type: string;
  /** Of a column that policy made. */
  datakey?: string;
  description?: string;
}

export interface Table {
  name: string;
  description: string;
  /** The view that it reads. */
  view: string;
  /** Of a data group's table: the datakey of its collection. */
  collection?: string;
  columns: Column[];
}

/** The tables that every tenant has. Their system columns are those of their views. */
export const fixedTables: Dict<string> = {
  entitydata: 'Verified entities.',
  journey: 'Journeys.',
  journey_milestones: 'The milestones of each journey.',
  journey_stages: 'The stages of each journey.',
  journey_processes: 'The processes of each stage.',
  journey_tasks: 'The tasks of each process.',
  journey_upgrades: 'The journeys of each bulk upgrade, and what became of them.',
  task_results: 'The outcome of each call task and blocking task that has one.',
  service_calls: "Calls to the firm's own services, with identity checks.",
  documents: 'Documents, with their properties and without their files.',
  review: 'Scheduled reviews.',
  product: 'Verified products.',
  deals: 'Verified deals.',
  relatedparties: 'Verified associations, and those of the type Product from an owner to its product.',
  accesslayers: 'Access layers.',
  accesslayer_user: 'Who holds which access layer.',
  team: 'Teams.',
  team_user: 'Who is in which team.',
  user: 'Users.',
  screening_batches: 'Screening batches.',
  screening_entities: 'Whoever has been screened, and how they are monitored.',
  screening_batchentities: 'The entities of each batch.',
  screening_matches: 'Matches and their decisions.',
  screening_coverage: 'Everyone who must be screened, and why any of them is not.',
  screening_history: 'Each time that a party was screened, with the lists and settings.',
  screening_alerts: 'Which client was shown which match.',
  screening_overrides: "Who was added to a journey's screening by hand, or taken out of it again.",
  declined_clients: 'The internal list of declined clients, with the entries that have left it.',
  change_requests: 'Changes that wait for a second person, or that did.',
  standing: 'The standing of each client.',
  standing_gaps: "What keeps each client's file from being in order, and the documents that expire soon.",
  restrictions: 'Restrictions, in force or lifted.',
  campaign_clients: 'The clients of each campaign, and their journeys.',
  applications: 'Applications, each with the outcome that was last announced.',
  audit: 'The audit trail.',
};

/** In a table too wide for `*`, the column that holds all of its datakeys. */
export const ALL_DATA = '_alldata';

/**
 * The names for datakeys that have none yet. A name is the datakey in lower case, after `_` if a system
 * column has that name, and before `_1`, `_2`… if another datakey has it.
 */
export function newNames(
  datakeys: readonly string[],
  given: ReadonlyMap<string, string>,
  system: readonly string[],
): Map<string, string> {
  const taken = new Set([...system, ALL_DATA, ...given.values()]);
  const fresh = unique(datakeys).filter((datakey) => !given.has(datakey));
  const baseOf = (datakey: string): string =>
    (system.includes(datakey.toLowerCase()) ? '_' : '') + datakey.toLowerCase();
  const wanted = new Set(fresh.map(baseOf));
  return new Map(
    fresh.map((datakey) => {
      const base = baseOf(datakey);
      let name = base;
      // A suffix does not take the name that another datakey has by right.
      for (let suffix = 1; taken.has(name) || (name !== base && wanted.has(name)); suffix++)
        name = `${base}_${suffix}`;
      taken.add(name);
      return [datakey, name];
    }),
  );
}
