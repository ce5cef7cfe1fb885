import { sql, type Db } from './database.ts';
import type { Row } from './types/rows.ts';

/** `keyId` is that of the secret key. */
export type Installation = Omit<Row<'installation'>, 'onlyRow' | 'activatedAt'> & {
  activeForSeconds: number;
};

/** A process that has not reported for so long is taken to be gone. */
const LIVE = `seen_at > now() - interval '30 seconds'`;

/** Undefined until an API or a worker has run on this database, and so tied it to a secret key. */
export async function findInstallation(db: Db, lock = false): Promise<Installation | undefined> {
  const [installation] = await sql<Installation>(
    db,
    `select *, extract(epoch from now() - activated_at)::float as active_for_seconds from installation
     ${lock ? 'for update' : ''}`,
  );
  return installation;
}

/** The first process to start decides. */
export async function proposeInstallation(
  db: Db,
  proposed: Pick<Installation, 'id' | 'keyId' | 'sealedKeyRing'>,
): Promise<void> {
  await db('installation').insert(proposed).onConflict('onlyRow').ignore();
}

export async function saveBaseUrl(db: Db, baseUrl: string): Promise<void> {
  await db('installation').update({ baseUrl });
}

export async function replaceKeyRing(db: Db, keyId: string, sealedKeyRing: Buffer): Promise<void> {
  await db('installation').update({ keyId, sealedKeyRing });
}

export async function saveKeyHolder(db: Db, id: string, generation: number): Promise<void> {
  await db('keyHolders').insert({ id, generation, seenAt: db.fn.now() }).onConflict('id').merge();
}

/** Those that were killed go with it. */
export async function deleteHolder(db: Db, id: string): Promise<void> {
  await db('keyHolders').where({ id }).orWhereRaw(`not ${LIVE}`).delete();
}

export async function countHoldersBelow(db: Db, generation: number): Promise<number> {
  return (await sql(db, `select from key_holders where generation < :generation and ${LIVE}`, { generation }))
    .length;
}

/** Does nothing while a running process could not read what this generation seals. */
export async function activateGeneration(db: Db, generation: number): Promise<void> {
  await sql(
    db,
    `update installation
     set former_generation = active_generation, active_generation = :generation, activated_at = now()
     where active_generation < :generation
       and not exists (select from key_holders where generation < :generation and ${LIVE})`,
    { generation },
  );
}
