import { findViewColumns, insertNames, lockNames, type GivenName } from '../../db/reports/schema.ts';
import { groupBy, own, type Dict } from '../../domain/collections.ts';
import type { Catalog } from '../../domain/configuration/catalog.ts';
import type { Field } from '../../domain/policy/field.ts';
import { dataRequirements, isRelationshipDetail, type PolicyVersion } from '../../domain/policy/policy.ts';
import { notFound } from '../../domain/refusal.ts';
import { fixedTables, newNames, type Column, type Table } from '../../domain/reports/tables.ts';
import { compareText } from '../../domain/scalars.ts';
import { quote } from '../../domain/wording.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';

/** A catalog is replaced whenever a version takes effect, and so the schema follows policy. */
const known = new WeakMap<Catalog, Table[]>();

function fieldsIn(policies: ReadonlyMap<string, PolicyVersion>): ReturnType<typeof dataRequirements> {
  const oldestFirst = [...policies.values()].sort((a, b) =>
    compareText(a.publishedAt ?? '', b.publishedAt ?? ''),
  );
  return oldestFirst.flatMap(({ content }) => dataRequirements(content));
}

async function build({ db, caller: { tenantId } }: Change, catalog: Catalog): Promise<Table[]> {
  const views = groupBy(await findViewColumns(db), ({ view }) => view);
  const given = groupBy(await lockNames(db, tenantId), ({ place }) => place);
  const added: GivenName[] = [];

  const namesIn = (place: string, fields: readonly Field[], system: string[]): Map<string, string> => {
    const before = new Map(given.get(place)?.map(({ datakey, name }) => [datakey, name]));
    const fresh = newNames(
      fields.map(({ datakey }) => datakey),
      before,
      system,
    );
    for (const [datakey, name] of fresh) added.push({ place, datakey, name });
    return new Map([...before, ...fresh]);
  };
  const columnsOf = (place: string, system: readonly Column[], fields: readonly Field[]): Column[] => {
    const names = namesIn(
      place,
      fields,
      system.map(({ name }) => name),
    );
    const ofPolicy = [...groupBy(fields, ({ datakey }) => datakey)].map(([datakey, [{ name }]]) => ({
      name: names.get(datakey) ?? '',
      type: 'text',
      datakey,
      description: name,
    }));
    return [...system, ...ofPolicy];
  };

  const ofEntities = fieldsIn(catalog.policy);
  const fieldsOf: Dict<Field[]> = {
    entitydata: ofEntities.filter((field) => !isRelationshipDetail(field)),
    relatedparties: ofEntities.filter(isRelationshipDetail),
    product: fieldsIn(catalog.productPolicy),
    deals: fieldsIn(catalog.dealPolicy),
  };
  const tables = Object.entries(fixedTables).flatMap(([name, description]): Table[] => {
    const fields = own(fieldsOf, name) ?? [];
    const main = {
      name,
      description,
      view: name,
      columns: columnsOf(
        name,
        views.get(name) ?? [],
        fields.filter(({ dataGroup }) => !dataGroup),
      ),
    };
    const view = `${name} rows`;
    const owner = views.get(view)?.slice(0, 1);
    if (!owner) return [main];
    const collections = fields.filter(({ dataGroup }) => dataGroup);
    const names = namesIn(view, collections, []);
    const groups = [...groupBy(collections, ({ datakey }) => datakey)].map(([collection, same]): Table => {
      const table = `${name}_${names.get(collection) ?? ''}`;
      const inRows = same.flatMap(
        ({ dataGroup = '' }) => catalog.dataGroup.get(dataGroup)?.content.fields ?? [],
      );
      return {
        name: table,
        description: `The rows of ${same[0].name}.`,
        view,
        collection,
        columns: columnsOf(table, owner, inRows),
      };
    });
    return [main, ...groups];
  });
  if (added.length > 0) await insertNames(db, tenantId, added);
  return tables;
}

export async function listTables({ db, plugIns, caller }: Context): Promise<Table[]> {
  const catalog = await loadCatalog({ db, plugIns, caller });
  const tables =
    known.get(catalog) ?? (await transact({ db, plugIns, caller }, (change) => build(change, catalog)));
  known.set(catalog, tables);
  return tables;
}

export async function getTable(ctx: Context, name: string): Promise<Table> {
  const table = (await listTables(ctx)).find((each) => each.name === name.toLowerCase());
  if (!table) throw notFound(`The table ${quote(name)}`);
  return table;
}
