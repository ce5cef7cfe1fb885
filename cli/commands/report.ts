import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { setTimeout as pause } from 'node:timers/promises';
import { Command, InvalidArgumentError } from 'commander';
import type { Dict } from '../../domain/collections.ts';
import { hasCode } from '../embedded/errors.ts';
import { serviceOf } from '../service.ts';
import { dataDirOption, type DataDirOption } from '../settings.ts';

interface Status {
  status: string;
  queryErrorMessages: string[];
  presignedUrl: { url: string } | null;
}

function addParameter(text: string, known: Dict<string> = {}): Dict<string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('It must look like name=value.');
  return { ...known, [text.slice(0, at)]: text.slice(at + 1) };
}

async function* withoutBom(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let skip = Buffer.byteLength('\ufeff');
  for await (const chunk of chunks) {
    yield chunk.subarray(skip);
    skip = Math.max(0, skip - chunk.length);
  }
}

async function report(
  sqlQuery: string,
  options: DataDirOption & { param?: Dict<string>; excel?: true; presto?: true },
): Promise<void> {
  const api = await serviceOf(options);
  const { data: id } = await api<string>('POST', '/reportscommand/api/v2/Report', {
    sqlQuery,
    sqlDialect: options.presto && 'Presto',
    parameters: options.param,
  });
  const look = async (): Promise<Status> =>
    (await api<Status>('GET', `/reportsquery/api/v2/Report/${id}/status`)).data;
  let current = await look();
  while (current.status === 'InProgress') current = await pause(100).then(look);
  if (!current.presignedUrl) throw new Error(current.queryErrorMessages.join(' '));

  const { ok, status, body } = await fetch(current.presignedUrl.url);
  if (!ok) throw new Error(`The report's file could not be read: the status was ${status}.`);
  const file = Readable.fromWeb(body as ReadableStream);
  await pipeline(options.excel ? file : withoutBom(file), process.stdout, { end: false }).catch(
    (error: unknown) => {
      // As when the output goes to `head`.
      if (!hasCode(error, 'EPIPE')) throw error;
    },
  );
}

export const reportCommand = new Command('report')
  .description('run a SQL report, and print it as CSV')
  .argument('<sql>', 'one SELECT over the reporting tables')
  .addOption(dataDirOption())
  .option('--param <name=value>', 'the value for {{name}}; may be repeated', addParameter)
  .option('--presto', "read the query as Presto's SQL, which Fen-X's reports use")
  .option('--excel', 'start with a byte-order mark, so that Excel reads the file as UTF-8')
  .action(report);
