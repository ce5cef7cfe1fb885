import { findLists, lockRevision } from '../../db/lists.ts';
import { sameData, unique } from '../../domain/collections.ts';
import { presets, type Preset } from '../../domain/lists/presets.ts';
import { invalid } from '../../domain/refusal.ts';
import { didYouMean, listOf, quote } from '../../domain/wording.ts';
import type { LiveContext } from '../context.ts';
import { transact } from '../transact.ts';
import { storeSource } from './change.ts';

export const subscriptionOutcomes = ['Subscribed', 'Already Subscribed', 'Name Taken'] as const;

export interface Subscription {
  preset: string;
  list: string;
  outcome: (typeof subscriptionOutcomes)[number];
}

function presetNamed(name: string): Preset {
  const preset = presets.find((each) => each.name === name);
  if (preset) return preset;
  const known = presets.map((each) => each.name);
  const cause = `${quote(name)} is no preset.${didYouMean(name, known) || ` The presets are ${listOf(known)}.`}`;
  throw invalid('presets', 'UNKNOWN', cause, name);
}

/** Makes a list for each preset, under the preset's name. It never replaces a list that has that name already. */
export async function subscribe(ctx: LiveContext, names: string[]): Promise<Subscription[]> {
  if (names.length === 0) throw invalid('presets', 'REQUIRED', 'needs the name of at least one preset.');
  const wanted = unique(names).map(presetNamed);
  return transact(ctx, async (change) => {
    const { db, caller } = change;
    await lockRevision(db, caller.tenantId);
    const lists = await findLists(db, caller.tenantId);
    const subscriptions: Subscription[] = [];
    for (const { name, urls } of wanted) {
      const subscribed = lists.find(({ source }) => sameData(source?.urls, urls));
      const isTaken = lists.some(
        (list) => list.name === name && (list.source !== null || list.version !== null),
      );
      if (!subscribed && !isTaken) await storeSource(change, name, { urls });
      const outcome = subscribed ? 'Already Subscribed' : isTaken ? 'Name Taken' : 'Subscribed';
      subscriptions.push({ preset: name, list: subscribed?.name ?? name, outcome });
    }
    return subscriptions;
  });
}
