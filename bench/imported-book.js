import { setTimeout as pause } from 'node:timers/promises';
import { seeded } from './support.js';

const IMPORTS = '/api/v1/imports';
const SYLLABLES = 'ba cor del fen gar hol is jun kel lor mar nov os pel quin ros sil tor ul ven'.split(' ');
const COUNTRIES = ['IE', 'France', 'DEU', 'Singapore', 'GB', 'Japan'];
// With room to spare, V8 lets garbage lie, and the longer run shows the higher peak.
export const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=160' };

/** Half of the rows have an alternate id, and one in a hundred is wrong. */
export function book(rows, mark) {
  const random = seeded(rows);
  const word = () => Array.from({ length: 3 }, () => SYLLABLES[random(SYLLABLES.length)]).join('');
  const lines = Array.from({ length: rows }, (_, at) => [
    at % 2 ? `${mark}-${at}` : '',
    `${word()} ${word()} Ltd`,
    at % 100 ? COUNTRIES[random(COUNTRIES.length)] : 'Atlantis',
    `${1 + random(28)}/${1 + random(12)}/${1950 + random(70)}`,
    `${mark}${at}`,
    `"${(random(1e9) / 100).toLocaleString('en')}"`,
  ]);
  const header =
    'alternateId,Legal Entity Name,Country,Date of Incorporation,Registration Number,annualTurnoverEur';
  return Buffer.from([header, ...lines].join('\n'));
}

export async function importBook(api, file, earlierId) {
  const started = performance.now();
  let [id, longestWait] = [undefined, 0];
  const sent = api('POST', `${IMPORTS}?type=Company`, file).then(({ data }) => (id = data.id));
  for (; ; await pause(100)) {
    await (earlierId ? Promise.race([sent, undefined]) : sent);
    const asked = performance.now();
    const { data: job } = await api('GET', `${IMPORTS}/${id ?? earlierId}`);
    longestWait = Math.max(longestWait, performance.now() - asked);
    if (job.id === id && job.status !== 'InProgress')
      return { ...job, longestWait, seconds: (performance.now() - started) / 1_000 };
  }
}
