import type { Client } from '../../client.ts';
import { PROVIDERS } from '../../screening.ts';
import type { Model } from '../oracle.ts';
import type { Journey } from '../world.ts';

export interface Run extends Model {
  /** Another API client, since nobody may approve their own work. */
  reviewer: Client;
  /** Gives undefined for an empty list. */
  pick: <T>(choices: readonly T[]) => T;
  /** Logs the step, makes it in Anteroom and in the model, and compares the two. */
  step: (description: string, action: () => Promise<unknown>) => Promise<void>;
}

/** An operation takes no step if the tenant has nothing for it to work on. */
export type Operation = (run: Run) => Promise<void>;

// Few names, so that they meet often. The second of each type is a misspelling that only a low threshold finds.
export const NAMES = {
  Company: [
    'Zorblat Munitions',
    'Zorblatt Munitons',
    'Wimblethorp Drones',
    'Example Anvils',
    'Example Kites',
  ],
  Individual: ['Xanthrid Quillon', 'Xanthrad Quilon', 'Thessaloke Yarrowby', 'Ada Example'],
};
export const LISTED = [
  { name: 'Zorblat Munitions', type: 'Company' },
  { name: 'Xanthrid Quillon', type: 'Individual' },
  { name: 'Wimblethorp Drones', type: 'Company' },
  { name: 'Thessaloke Yarrowby', type: 'Individual' },
] as const;
export const DETAILS = { Company: ['Ireland', 'France'], Individual: ['1970-01-01', '1981-02-03'] };
export const THRESHOLDS = [75, 99];
export const MOST_CLIENTS = 5;
export const MOST_PARTIES = 5;
export const SETS = `${PROVIDERS}/builtin/configuration-set`;

export const other = <T>(run: Run, choices: readonly T[], now: T) =>
  run.pick(choices.filter((each) => each !== now));
export const without = <T>(all: T[], gone: T[]) => all.filter((each) => !gone.includes(each));

export const titleOf = ({ kind, client }: Journey) => `the ${kind.toLowerCase()} of ${client.label}`;
