import { setImmediate as breathe } from 'node:timers/promises';
import { choicesOf } from '../../../domain/scalars.ts';
import { openScreener, type ScreenerOptions } from '../../lists/index.ts';
import { openDeclinedScreener } from '../declined/search.ts';
import type { Answer, Call, Driver } from './driver.ts';

function optionsOf({ settings: { lists, threshold, exactNamesAlert } }: Call): ScreenerOptions {
  return {
    lists: lists ? choicesOf(lists) : undefined,
    threshold: threshold ? Number(threshold) : undefined,
    exactNamesAlert: exactNamesAlert?.toLowerCase() === 'true',
  };
}

export const builtIn: Driver & Required<Pick<Driver, 'search'>> = {
  pageSize: 500,

  async search(call, targets, changedAfter) {
    const options = optionsOf(call);
    const { screen, listVersions, revision } = await openScreener(call.ctx, { ...options, changedAfter });
    // Every full search includes the declined clients, whichever lists its configuration set names.
    const screenDeclined = changedAfter ? undefined : await openDeclinedScreener(call.ctx, options);
    const answers: Answer[] = [];
    for (const target of targets) {
      const found = [];
      for (const subject of target.onRecord ? [target, target.onRecord] : [target])
        found.push(screen(subject), (await screenDeclined?.(subject, target.legalEntityId)) ?? []);
      answers.push({ id: target.id, cases: [], findings: found.flat().map((data) => ({ data })) });
      // The API may share this process.
      await breathe();
    }
    return { answers, listVersions, listsRevision: revision };
  },

  async test(call) {
    await openScreener(call.ctx, optionsOf(call));
    return true;
  },
};
