import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from './errors.ts';
import { runProgram } from './run-program.ts';
import { TEMPORAL_VERSION, type TemporalBuild } from './temporal-release.ts';

const RELEASES = 'https://github.com/temporalio/cli/releases/download';
const DOWNLOAD_WITHIN_MS = 10 * 60_000;
const SILENT_FOR_MS = 30_000;
const MAX_ARCHIVE_BYTES = 200 * 1024 * 1024;
const MAX_CHECKSUMS_BYTES = 64 * 1024;

async function download(url: string, maxBytes: number): Promise<Buffer> {
  const abort = new AbortController();
  const giveUpAfter = (ms: number, reason: string): NodeJS.Timeout =>
    setTimeout(() => {
      abort.abort(new Error(`${reason} ${ms / 1000} s`));
    }, ms);
  const whole = giveUpAfter(DOWNLOAD_WITHIN_MS, 'not finished in');
  const silence = giveUpAfter(SILENT_FOR_MS, 'nothing received for');
  try {
    const response = await fetch(url, { signal: abort.signal });
    if (!response.ok || !response.body) throw new Error(`HTTP status ${response.status}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
      silence.refresh();
      size += chunk.length;
      if (size > maxBytes) throw new Error(`larger than ${maxBytes} bytes`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw new Error(`${url}: ${messageOf(error)}`, { cause: error });
  } finally {
    clearTimeout(whole);
    clearTimeout(silence);
    abort.abort();
  }
}

async function listedChecksum(release: string, name: string): Promise<string> {
  const url = `${release}/checksums.txt`;
  const lines = (await download(url, MAX_CHECKSUMS_BYTES)).toString().split('\n');
  const checksum = lines.map((line) => line.trim().split(/\s+\*?/)).find(([, file]) => file === name)?.[0];
  if (!checksum) throw new Error(`${url} does not list ${name}`);
  return checksum.toLowerCase();
}

/** Returns the path of the program, below `staging`. */
export async function downloadRelease(build: TemporalBuild, staging: string): Promise<string> {
  const mirror = process.env.ANTEROOM_TEMPORAL_DOWNLOAD_URL?.replace(/\/+$/, '');
  const release = `${mirror || RELEASES}/v${TEMPORAL_VERSION}`;
  const name = `temporal_cli_${TEMPORAL_VERSION}_${build.platform}.tar.gz`;
  const archive = await download(`${release}/${name}`, MAX_ARCHIVE_BYTES);
  const actual = createHash('sha256').update(archive).digest('hex');
  if (actual !== build.archiveSha256) {
    // A mirror that the user names may hold a build of their own, and vouches for it.
    const expected = mirror ? await listedChecksum(release, name) : build.archiveSha256;
    if (actual !== expected) throw new Error(`${name} has the SHA-256 ${actual}, not ${expected}`);
  }
  await writeFile(join(staging, name), archive);
  await runProgram('tar', ['-xzf', name, '--no-same-owner', 'temporal'], { cwd: staging, timeout: 120_000 });
  return join(staging, 'temporal');
}
