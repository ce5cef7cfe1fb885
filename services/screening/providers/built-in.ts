import { setImmediate as breathe } from 'node:timers/promises';
import { choicesOf } from '../../../domain/scalars.ts';
import { openScreener, type Screener } from '../../lists/index.ts';
import type { Answer, Call, Driver } from './driver.ts';

function screenerFor({ ctx, settings }: Call, changedAfter?: number): Promise<Screener> {
  const { lists, threshold, exactNamesAlert } = settings;
  return openScreener(ctx, {
    lists: lists ? choicesOf(lists) : undefined,
    threshold: threshold ? Number(threshold) : undefined,
    exactNamesAlert: exactNamesAlert?.toLowerCase() === 'true',
    changedAfter,
  });
}

export const builtIn: Driver & Required<Pick<Driver, 'search'>> = {
  pageSize: 500,

  async search(call, targets, changedAfter) {
    const { screen, listVersions, revision } = await screenerFor(call, changedAfter);
    const answers: Answer[] = [];
    for (const target of targets) {
      const found = [...screen(target), ...(target.onRecord ? screen(target.onRecord) : [])];
      answers.push({ id: target.id, cases: [], findings: found.map((data) => ({ data })) });
      // The API may share this process.
      await breathe();
    }
    return { answers, listVersions, listsRevision: revision };
  },

  async test(call) {
    await screenerFor(call);
    return true;
  },
};
