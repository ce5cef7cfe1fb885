import { Command } from 'commander';
import { failure, ok, warning, type Finding } from '../../domain/diagnosis.ts';
import { plugIns } from '../../services/areas.ts';
import { schedulesOf } from '../../services/jobs.ts';
import { createLog } from '../../services/log.ts';
import { examine, type Result } from '../../services/operations/index.ts';
import { messageOf } from '../embedded/errors.ts';
import { dataDirOption, platformSettings, type DataDirOption } from '../settings.ts';
import { unknownVariables } from '../variables.ts';

async function diagnose(place: DataDirOption): Promise<Result[]> {
  const ofSettings = (...findings: Finding[]): Result[] =>
    findings.map((each) => ({ check: 'settings', ...each }));
  const unknown = unknownVariables().map((sentence) => warning(`${sentence} Correct it, or unset it.`));
  const settings = await platformSettings(place, () => createLog('error')).catch(messageOf);
  if (typeof settings === 'string') return ofSettings(failure(settings), ...unknown);
  const names = schedulesOf(plugIns).map(({ name }) => name);
  return [...ofSettings(ok('All settings are valid.'), ...unknown), ...(await examine(settings, names))];
}

export const doctorCommand = new Command('doctor')
  .description('check the settings, the servers and the backlog, and say what to do')
  .addOption(dataDirOption())
  .option('--json', 'print the findings as JSON')
  .action(async (options: DataDirOption & { json?: true }) => {
    const findings = await diagnose(options);
    const healthy = findings.every(({ status }) => status !== 'failure');
    const lines = findings.map(
      ({ status, check, message }) => `${status.padEnd(8)} ${check.padEnd(18)} ${message}`,
    );
    console.log(options.json ? JSON.stringify({ healthy, findings }, null, 2) : lines.join('\n'));
    if (!healthy) process.exitCode = 1;
  });
