import { LISTS, loadList } from '../../lists.ts';
import { PROVIDERS } from '../../screening.ts';
import { type List } from '../world.ts';
import { LISTED, NAMES, type Operation, other, type Run, SETS, THRESHOLDS } from './common.ts';

export async function upload({ api }: Pick<Run, 'api'>, list: List) {
  const rows = [...list.entries].map(([id, each]) =>
    [id, each.name, each.type, each.alias, each.remarks].join(),
  );
  const file = ['id,name,type,aliases,remarks', '0,Unrelated Vessel,Vessel,,', ...rows].join('\n');
  await loadList(api, list.name, file, { force: true, ...(!list.loaded && { category: list.category }) });
  // A restriction would block onboardings, which the oracle does not model.
  if (!list.loaded) await api.put(`${LISTS}/${list.name}/restricts`, { restricts: 'None' });
  list.loaded = true;
}

export const changeEntry: Operation = async (run) => {
  const list = run.pick(run.lists.filter(({ loaded }) => loaded));
  if (!list) return;
  const at = run.pick([0, 1, 2, 3]);
  const [id, before] = [`${at + 1}`, list.entries.get(`${at + 1}`)];
  const entry = before
    ? run.pick([
        undefined,
        { ...before, remarks: `${before.remarks}I` },
        { ...before, alias: other(run, ['Unrelated Alpha', 'Unrelated Beta'], before.alias) },
        { ...before, name: other(run, NAMES[before.type], before.name) },
      ])
    : { ...LISTED[at]!, alias: 'Unrelated Alpha', remarks: 'Note I' };
  await run.step(
    `${list.name}/${id} ${entry ? `is ${Object.values(entry).join(', ')}` : 'is removed'}`,
    () => {
      if (entry) list.entries.set(id, entry);
      else list.entries.delete(id);
      return upload(run, list);
    },
  );
};

export const deleteList: Operation = async (run) => {
  const list = run.pick(run.lists.filter(({ loaded }) => loaded));
  if (!list) return;
  await run.step(`delete the list ${list.name}`, async () => {
    await run.api.delete(`${LISTS}/${list.name}`);
    list.loaded = false;
  });
};

export const reloadList: Operation = async (run) => {
  const list = run.pick(run.lists.filter(({ loaded }) => !loaded));
  if (list) await run.step(`load the list ${list.name} again`, () => upload(run, list));
};

/** Changes a set, or adds one. A new set or an old one may then become the default. */
export const changeSettings: Operation = async (run) => {
  const loaded = run.lists.flatMap(({ name, loaded: isLoaded }) => (isLoaded ? name : []));
  const settings = {
    lists: run.pick([[], loaded, loaded, loaded.slice(0, 1)]),
    threshold: run.pick(THRESHOLDS),
  };
  const additionalSettings = [
    { fieldId: 'threshold', value: `${settings.threshold}` },
    ...(settings.lists.length > 0 ? [{ fieldId: 'lists', value: settings.lists.join('|') }] : []),
  ];
  const said = `threshold ${settings.threshold} and lists [${settings.lists}]`;
  if (run.defaultSet.id && run.pick([true, false]))
    return run.step(`give the default set ${said}`, async () => {
      const { status } = await run.api.call('PATCH', `${SETS}/${run.defaultSet.id}`, { additionalSettings });
      expect(status).toBe(202);
      Object.assign(run.defaultSet, settings);
    });
  if (run.sets.length < 2)
    await run.step(`add a set with ${said}`, async () => {
      const { id } = await run.api.post(SETS, { name: `Set ${run.sets.length + 1}`, additionalSettings });
      run.sets.push({ id, ...settings });
    });
  const set = other(run, run.sets, run.defaultSet);
  await run.step(`make set ${run.sets.indexOf(set) + 1} the default`, async () => {
    await run.api.put(`${PROVIDERS}/builtin`, { defaultConfigurationSetId: set.id });
    run.defaultSet = set;
  });
};
