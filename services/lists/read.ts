import { findList, findLists, findVersions, type ListRow } from '../../db/lists.ts';
import {
  isStale,
  problemsOf,
  sentenceOf,
  staleHoursOf,
  type ListProblem,
  type ListWarning,
} from '../../domain/lists/health.ts';
import {
  refreshHoursOf,
  restrictingEntriesOf,
  shownSourceOf,
  type RestrictingEntries,
  type ShownSource,
  type Version,
} from '../../domain/lists/list.ts';
import { notFound } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Context } from '../context.ts';
import { categoryOf } from './category.ts';

type ShownProblem = ListProblem & { message: string };

export interface ShownList extends Pick<ListRow, 'name' | 'category' | 'refreshDueAt' | 'checkedAt'> {
  restricts: RestrictingEntries;
  everyHours: number;
  staleAfterHours: number;
  stale: boolean;
  warnings: ListWarning[];
  problems: ShownProblem[];
  source: ShownSource | null;
  inForce?: Version & { ageSeconds: number };
  refusal?: { at: string; message: string; ageSeconds: number };
}

function ageOf(instant: string): number {
  return Math.max(0, Math.floor((Date.now() - Date.parse(instant)) / 1_000));
}

function shownProblemsOf(list: ListRow): ShownProblem[] {
  return problemsOf(list, Date.now()).map((problem) => ({ ...problem, message: sentenceOf(problem) }));
}

export async function requireList({ db, caller }: Context, name: string): Promise<ListRow> {
  const list = await findList(db, caller.tenantId, name);
  if (!list) throw notFound(`The list ${quote(name)}`);
  return list;
}

async function show({ db }: Context, list: ListRow): Promise<ShownList> {
  const { id, name, version, refreshDueAt, checkedAt, refusal } = list;
  const [inForce] = version === null ? [] : await findVersions(db, id, 1, version + 1);
  const category = await categoryOf(db, list);
  return {
    name,
    category,
    restricts: restrictingEntriesOf(list),
    everyHours: refreshHoursOf(list),
    staleAfterHours: staleHoursOf(list),
    stale: isStale(list, Date.now()),
    warnings: list.warnings ?? [],
    problems: shownProblemsOf(list),
    source: shownSourceOf({ ...list, category }),
    refreshDueAt,
    checkedAt,
    inForce: inForce && { ...inForce, ageSeconds: ageOf(inForce.importedAt) },
    refusal: refusal ? { ...refusal, ageSeconds: ageOf(refusal.at) } : undefined,
  };
}

export async function showList(ctx: Context, name: string): Promise<ShownList> {
  return show(ctx, await requireList(ctx, name));
}

export async function showLists(ctx: Context): Promise<ShownList[]> {
  const shown = [];
  for (const list of await findLists(ctx.db, ctx.caller.tenantId)) shown.push(await show(ctx, list));
  return shown;
}

/** For whoever reads screening results, so it holds no URL. */
export async function showProblems({ db, caller }: Context): Promise<ShownProblem[]> {
  return (await findLists(db, caller.tenantId)).flatMap(shownProblemsOf);
}

export async function showVersions(
  ctx: Context,
  name: string,
  { limit = 100, before }: { limit?: number; before?: number },
): Promise<Version[]> {
  return findVersions(ctx.db, (await requireList(ctx, name)).id, limit, before);
}
