import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageOf } from './dependencies.js';
import { readJsonIfThere } from './script.js';

function noticeOf(folder) {
  const { name, version, license = 'see below' } = readJsonIfThere(join(folder, 'package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  return [`=== ${name}@${version} (${license.type ?? license})`, ...texts].join('\n\n');
}

/** The name, version and licence of every package that one of these modules belongs to. */
export function thirdPartyNotices(modules) {
  const folders = new Set(modules.flatMap((id) => packageOf(id)?.folder ?? []));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  return `${['This release of Anteroom contains the following packages.', ...notices].join('\n\n')}\n`;
}
