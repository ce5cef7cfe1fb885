import type { User } from '../domain/access/user.ts';
import type { Db } from './database.ts';
import type { Row } from './types/rows.ts';

export type StoredUser = User & Row<'users', 'tenantId' | 'passwordHash'>;

export async function insertUser(db: Db, user: StoredUser): Promise<void> {
  await db('users').insert(user);
}

export async function updateUser(
  db: Db,
  id: string,
  change: Partial<StoredUser> & { deletedAt?: string },
): Promise<void> {
  await db('users').where({ id }).update(change);
}

export async function findUser(
  db: Db,
  tenantId: string,
  by: { id: string } | { email: string },
  lock = false,
): Promise<StoredUser | undefined> {
  const query = db('users').where({ ...by, tenantId, deletedAt: null });
  return (lock ? query.forNoKeyUpdate() : query).first();
}

export async function listUsers(db: Db, tenantId: string): Promise<StoredUser[]> {
  return db('users').where({ tenantId, deletedAt: null }).orderBy('email');
}
