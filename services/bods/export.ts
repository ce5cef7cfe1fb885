import { randomUUID } from 'node:crypto';
import { findProperties } from '../../db/associations.ts';
import { getTenant } from '../../db/tenants.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import { interestsOf } from '../../domain/bods/interests.ts';
import { countriesIn, detailsOf } from '../../domain/bods/parties.ts';
import { Statement, type Details } from '../../domain/bods/statement.ts';
import { mediaTypes, type Download } from '../../domain/download.ts';
import { beneficialOwners } from '../../domain/ownership/owners.ts';
import { solve } from '../../domain/ownership/structure.ts';
import { hiddenFields } from '../access/index.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { loadStructure } from '../ownership/index.ts';

const THRESHOLD = 25;

/** The verified structure above an entity. A party that the caller may not see is anonymous in it. */
export async function exportBods(
  ctx: Context,
  entityId: string,
  format: 'json' | 'jsonl',
): Promise<Download> {
  const { db, caller } = ctx;
  const structure = await loadStructure(ctx, entityId);
  const countries = countriesIn(await loadCatalog(ctx));
  const readable = caller.permissions.has('EntityDataAccessAndSearch')
    ? await findProperties(db, caller, [...structure.types.keys()])
    : [];
  const hidden = await hiddenFields(ctx);
  const propertiesOf = new Map(
    readable.map(({ id, properties }) => [id, concealProperties(hidden, properties)]),
  );
  const { owners, controllers } = beneficialOwners(structure, THRESHOLD);
  const beneficial = new Set([...owners, ...controllers].map((each) => each.entityId));

  const statementDate = new Date().toISOString();
  const publicationDetails = {
    publicationDate: statementDate,
    bodsVersion: '0.4',
    publisher: { name: (await getTenant(db, caller.tenantId)).name },
  };
  const statement = (
    recordId: string,
    recordType: Statement['recordType'],
    recordDetails: Details,
  ): Statement => ({
    statementId: randomUUID(),
    statementDate,
    declarationSubject: entityId,
    publicationDetails,
    recordId,
    recordType,
    recordStatus: 'new',
    recordDetails,
  });

  const statements = [
    ...solve(structure).ids.map((id) => {
      const type = structure.types.get(id) ?? 'Other';
      return statement(
        id,
        type === 'Individual' ? 'person' : 'entity',
        detailsOf(type, propertiesOf.get(id), countries),
      );
    }),
    ...structure.associations.map((each) =>
      statement(each.id, 'relationship', {
        isComponent: false,
        subject: each.targetId,
        interestedParty: each.sourceId,
        interests: interestsOf(each, beneficial.has(each.sourceId)),
      }),
    ),
  ];
  const text =
    format === 'json'
      ? JSON.stringify(statements, null, 2)
      : statements.map((each) => JSON.stringify(each)).join('\n');
  return {
    name: `ownership-${entityId}.${format}`,
    mediaType: mediaTypes[format],
    bytes: Buffer.from(`${text}\n`),
  };
}
