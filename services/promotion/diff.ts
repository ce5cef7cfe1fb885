import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { writeYaml } from '../../adapters/yaml.ts';
import { systemCaller, type Caller } from '../../domain/access/caller.ts';
import { own, type Dict } from '../../domain/collections.ts';
import { conceal } from '../../domain/promotion/secrets.ts';
import type { Fault } from '../../domain/refusal.ts';
import { configure, datedTitleOf, type FilePlan } from '../configuration/index.ts';
import type { LiveContext } from '../context.ts';
import { applyPlan } from './apply.ts';
import { resourceDocument } from './document.ts';
import { planFiles, type FileKind, type FileRequest, type PlannedResource } from './plan.ts';
import { resourceKinds } from './resource-kinds.ts';

export interface Difference {
  kind: FileKind;
  title: string;
  path: string;
  action: 'create' | 'update' | 'none';
  /** From what the tenant has to what the file says, as a unified diff of their exported forms. */
  diff: string;
}

/** `after` is absent if nothing would change. */
type Comparison = Pick<Difference, 'kind' | 'title' | 'path'> & {
  before?: Dict<unknown>;
  after?: Dict<unknown>;
};

/** For the text of all the differences together. */
const MOST_MS = 2_000;

function compareVersions({ items, documentOf }: FilePlan): Comparison[] {
  return items.map((item) => {
    const { kind, path, content, family, published, existing } = item;
    const about = { kind, path, title: datedTitleOf(item) };
    if (existing?.status === 'Published') return about;
    const before = (published ?? family?.active)?.content;
    return { ...about, before: before && documentOf(kind, before), after: documentOf(kind, content) };
  });
}

function compareResource({ kind, title, path, wanted, stored, differs }: PlannedResource): Comparison {
  if (!differs) return { kind, title, path };
  const old = stored && conceal(resourceKinds[kind], stored).secrets;
  const hidden = (member: string, value: string): string =>
    own(old, member) === value ? '(the stored secret)' : '(a new secret)';
  const before = stored && resourceDocument(kind, stored, hidden);
  return { kind, title, path, before, after: resourceDocument(kind, wanted, hidden) };
}

function toDifference({ before, after, ...about }: Comparison, deadline: number): Difference {
  if (!after) return { ...about, action: 'none', diff: '' };
  const options = {
    context: 3,
    timeout: Math.max(1, deadline - Date.now()),
    headerOptions: FILE_HEADERS_ONLY,
  };
  const texts = [before ? writeYaml(before) : '', writeYaml(after)] as const;
  const diff = createTwoFilesPatch('published', about.path, ...texts, undefined, undefined, options);
  return {
    ...about,
    action: before ? 'update' : 'create',
    diff: diff ?? 'The difference is too large to show.\n',
  };
}

/**
 * Someone who cannot apply files at all is checking them for someone who can. The trial lends them the
 * permissions, which is safe because it is undone, and because the plan was read with their own.
 */
function trialCaller(caller: Caller): Caller {
  if (caller.permissions.has('PolicyConfigurationEdit')) return caller;
  return { ...caller, permissions: systemCaller(caller.tenantId).permissions };
}

/** Applies the files and undoes that, so it refuses and warns exactly as `applyFiles` does. */
export async function diffFiles(
  ctx: LiveContext,
  request: FileRequest,
): Promise<{ differences: Difference[]; warnings: Fault[] }> {
  const { plan, warnings } = await configure(ctx, async (inner) => {
    const change = { ...ctx, ...inner, vault: ctx.vault };
    const planned = await planFiles(change, request);
    const trial = { ...change, caller: trialCaller(ctx.caller) };
    const outcome = await change.savepoint(() => applyPlan(trial, planned, request), false);
    return { plan: planned, warnings: outcome.warnings };
  });
  const deadline = Date.now() + MOST_MS;
  const comparisons = [...compareVersions(plan.versions), ...plan.resources.map(compareResource)];
  return { differences: comparisons.map((each) => toDifference(each, deadline)), warnings };
}
