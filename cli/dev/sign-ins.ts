import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { findUser } from '../../db/users.ts';
import { enrol, hashSecret, setPassword } from '../../services/access/index.ts';
import { listActive } from '../../services/configuration/index.ts';
import { systemContext, type Core } from '../../services/context.ts';
import { readFields, writePrivate } from '../embedded/files.ts';

const staff = [
  {
    role: 'Administrator',
    email: 'admin@example.com',
    firstName: 'Ada',
    teams: ['Administrators', 'Analysts', 'Approvers', 'Configurators'],
  },
  { role: 'Analyst', email: 'analyst@example.com', firstName: 'Anna', teams: ['Analysts'] },
  { role: 'Approver', email: 'approver@example.com', firstName: 'Pavel', teams: ['Approvers'] },
] as const;

type Member = (typeof staff)[number];
export type Role = Member['role'];

export interface SignIn {
  role: Role;
  email: string;
  /** Absent once someone has changed it. */
  password?: string;
}

interface SavedSignIn {
  password?: string;
  /** Of the stored hash, to tell without the cost of scrypt whether the password still holds. */
  mark: string;
}

const passwordFingerprint = (user?: { passwordHash: string | null }): string =>
  hashSecret(user?.passwordHash ?? '').toString('base64url');

/** The tenant may have deleted some of the baseline's teams and layers. */
async function enrolMember(core: Core, tenantId: string, member: Member, password: string): Promise<void> {
  const existing = async (group: 'team' | 'accessLayer', names: readonly string[]): Promise<string[]> => {
    const known = await listActive(systemContext(core, tenantId), group);
    return names.filter((name) => known.some(({ content }) => content.name === name));
  };
  await enrol(core, tenantId, {
    email: member.email,
    firstName: member.firstName,
    lastName: 'Example',
    password,
    teams: await existing('team', member.teams),
    layers: await existing('accessLayer', ['Global', 'Enterprise']),
  });
}

/**
 * The people of a data folder. There is always an administrator, who gets a new password if the folder has
 * lost it; the others are made only with the demo.
 */
export async function ensureSignIns(
  core: Core,
  tenantId: string,
  dataDir: string,
  withDemo: boolean,
): Promise<SignIn[]> {
  const file = join(dataDir, 'sign-ins.json');
  const before = (await readFields(file)) as Partial<Record<string, SavedSignIn>>;
  const after: Record<string, SavedSignIn> = {};
  const signIns: SignIn[] = [];
  for (const member of staff) {
    const { role, email } = member;
    let user = await findUser(core.db, tenantId, { email });
    let kept = user && before[email];
    if (!kept && (withDemo || role === 'Administrator')) {
      const password = randomBytes(12).toString('base64url');
      if (user) await setPassword(systemContext(core, tenantId), user.id, password);
      else await enrolMember(core, tenantId, member, password);
      user = await findUser(core.db, tenantId, { email });
      kept = { password, mark: passwordFingerprint(user) };
    }
    if (!kept) continue;
    const password = kept.mark === passwordFingerprint(user) ? kept.password : undefined;
    after[email] = { password, mark: kept.mark };
    if (user?.enabled) signIns.push({ role, email, password });
  }
  await writePrivate(file, JSON.stringify(after));
  return signIns;
}
