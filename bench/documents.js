// What a 200 MB upload, and its download, add to the memory of an API process.
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { withOwnApi } from './own-api.js';
import { check, peakDuring, residentMb } from './support.js';

const MB = 1_000_000;
const piece = Buffer.concat([Buffer.from('%PDF-1.7\n'), randomBytes(MB - 9)]);

async function upload(api, entityId, megabytes) {
  const document = { entityId, fileName: 'large.pdf' };
  const { data } = await api('POST', '/documentmanagementcommand/api/v2/documentmanagement', document);
  const put = request(data.signedUrlToUpload, {
    method: 'PUT',
    headers: { 'Content-Length': megabytes * MB },
  });
  const [[answer]] = await Promise.all([once(put, 'response'), pipeline(Array(megabytes).fill(piece), put)]);
  return { id: data.id, ...(await json(answer)).data };
}

async function hashOfDownload(api, id) {
  const { data: link } = await api('GET', `/documentmanagementquery/api/documentmanagement/signedurl/${id}`);
  const hash = createHash('sha256');
  for await (const chunk of (await fetch(link)).body) hash.update(chunk);
  return hash.digest('hex');
}

async function measure(api, pid) {
  const properties = { legalEntityName: { type: 'Single', value: 'Example Archives Ltd' } };
  const { data: entity } = await api('POST', '/entitydatacommand/api/v2/entity', {
    type: 'Company',
    properties,
  });
  await hashOfDownload(api, (await upload(api, entity.id, 1)).id);

  const before = await residentMb(pid);
  const up = await peakDuring(pid, () => upload(api, entity.id, 200));
  const down = await peakDuring(pid, () => hashOfDownload(api, up.result.id));
  const sent = Array(200)
    .fill(piece)
    .reduce((hash, each) => hash.update(each), createHash('sha256'))
    .digest('hex');
  check(up.result.sha256 === sent && down.result === sent, 'the file comes back as it was sent');
  for (const [name, { peak }] of Object.entries({ upload: up, download: down })) {
    const added = peak - before;
    check(added < 64, `a 200 MB ${name} adds ${added.toFixed(0)} MB to ${before.toFixed(0)} MB (under 64)`);
  }
}

await withThrowawayDev((dev) => withOwnApi(dev, measure), {
  ANTEROOM_S3_URL: '',
  ANTEROOM_DOCUMENTS_DIR: '',
});
