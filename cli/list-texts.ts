import type { Preview, PreviewEntry } from '../domain/lists/preview.ts';
import type { Imported, ShownList, Subscription } from '../services/lists/index.ts';

function entriesText(count: number): string {
  return `${count.toLocaleString('en')} ${count === 1 ? 'entry' : 'entries'}`;
}

function ago(seconds: number): string {
  if (seconds < 7_200) return `${Math.floor(seconds / 60)} min ago`;
  return seconds < 172_800
    ? `${Math.floor(seconds / 3_600)} h ago`
    : `${Math.floor(seconds / 86_400)} days ago`;
}

function describeEntry({
  name,
  type,
  aliases,
  weakAliases,
  datesOfBirth,
  countries,
  ids,
}: PreviewEntry): string {
  const facts = Object.entries({ aliases, 'weak aliases': weakAliases, born: datesOfBirth, countries, ids });
  const details = facts.flatMap(([label, values]) =>
    values.length > 0 ? `${label}: ${values.join('; ')}` : [],
  );
  return [`  ${name}`, type === 'Unknown' ? 'any type' : type, ...details].join(' | ');
}

function describePreview({ columns, entries }: Preview): string[] {
  const readings = columns.map(({ header, readAs }) => `${JSON.stringify(header)} as ${readAs}`);
  return [
    ...(columns.length > 0 ? [`The columns were read so: ${readings.join(', ')}.`] : []),
    'The first entries are:',
    ...entries.map(describeEntry),
  ];
}

export function describeImport(imported: Imported): string {
  const { list, version, format, entries, added, changed, removed, unchanged, preview } = imported;
  const outcome = unchanged
    ? 'nothing has changed'
    : Object.entries({ added, changed, removed })
        .map(([what, count]) => `${count.toLocaleString('en')} ${what}`)
        .join(', ');
  const summary = `${list} is at version ${version} (${format}), with ${entriesText(entries)}: ${outcome}.`;
  return [summary, ...describePreview(preview)].join('\n');
}

const restrictsTexts = {
  Sanctions: 'A confirmed match restricts a client if the entry is a sanction.',
  All: 'Every confirmed match restricts a client.',
  None: 'A confirmed match restricts nobody.',
};

export function describeList(list: ShownList): string {
  const { name, category, inForce, source, refusal, stale, staleAfterHours, warnings } = list;
  const state = inForce
    ? `version ${inForce.version} (${inForce.format}), ${entriesText(inForce.entries)}, imported ${ago(inForce.ageSeconds)}`
    : 'not loaded';
  const refreshed = source ? `, refreshed every ${source.everyHours} h` : '';
  return [
    `${name}: ${state}${category ? `, category ${category}` : ''}${refreshed}`,
    restrictsTexts[list.restricts],
    ...(stale ? [`Stale: no file has confirmed it for more than ${staleAfterHours} h.`] : []),
    ...(refusal ? [`Refused ${ago(refusal.ageSeconds)}: ${refusal.message}`] : []),
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ].join('\n  ');
}

export function describeSubscription({ preset, list, outcome }: Subscription): string {
  if (outcome === 'Subscribed') return `${preset}: subscribed, and being downloaded.`;
  if (outcome === 'Already Subscribed')
    return `${preset}: already subscribed${list === preset ? '' : `, as ${list}`}.`;
  return `${preset}: not subscribed, because another list has this name. Set that list's source, or delete it first.`;
}
