import { Command, InvalidArgumentError } from 'commander';
import { readHead, type KeptHead } from '../../domain/audit/kept-head.ts';
import { counted, quote } from '../../domain/wording.ts';
import { verifyChains, type ChainReport } from '../../services/audit/index.ts';
import { connectDatabase, openInstalledVault } from '../../services/installation/index.ts';
import { secretKey } from '../secret-key.ts';
import { databaseUrl, dataDirOption, type DataDirOption } from '../settings.ts';

interface Options extends DataDirOption {
  tenant?: string;
  head?: KeptHead[];
  json?: true;
}

function addHead(text: string, earlier: KeptHead[] = []): KeptHead[] {
  const head = readHead(text);
  if (head) return [...earlier, head];
  throw new InvalidArgumentError('It must be TENANT:POSITION:HASH, as an earlier run printed it.');
}

function describe({ tenantId, name, tampering, ...chain }: ChainReport): string {
  const place = [
    tampering?.position == null ? [] : `position ${tampering.position}`,
    tampering?.eventId ? `event ${tampering.eventId}` : [],
  ].flat();
  const lines = [
    `${name === null ? 'A tenant that is gone' : quote(name)} (${tenantId}): ${tampering ? 'TAMPERED' : 'intact'}`,
    tampering ? `First at ${place.join(', ')}: ${tampering.message}.` : [],
    `${counted(chain.verified, 'event')} verified, ${chain.erased} with erased values, ${chain.unchained} not yet chained.`,
    `Longest wait for a link: ${chain.longestWaitSeconds} s.`,
    chain.head ? `Head: ${chain.head}` : [],
  ];
  return lines.flat().join('\n  ');
}

async function verify(options: Options): Promise<void> {
  // Looking for events without a link is one query over the whole log.
  const db = await connectDatabase(await databaseUrl(options), { poolSize: 1, queryTimeoutMs: 0 });
  try {
    const vault = await openInstalledVault(db, () => secretKey(options));
    const tenants: ChainReport[] = [];
    for await (const report of verifyChains({ db, vault }, { ...options, heads: options.head ?? [] })) {
      tenants.push(report);
      if (!options.json) console.log(describe(report));
    }
    const intact = tenants.every(({ tampering }) => tampering === null);
    if (options.json) console.log(JSON.stringify({ intact, tenants }, null, 2));
    if (!intact) process.exitCode = 1;
  } finally {
    await db.destroy();
  }
}

export const auditCommand = new Command('audit')
  .description('check the audit trail')
  .addCommand(
    new Command('verify')
      .description('check the hash chain of each tenant, and name the first altered record')
      .addOption(dataDirOption())
      .option('--tenant <name or id>', 'only this tenant')
      .option(
        '--head <head>',
        'check that the chain still contains this head, printed by an earlier run (repeatable)',
        addHead,
      )
      .option('--json', 'print the report as JSON')
      .action(verify),
  );
