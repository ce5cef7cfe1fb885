import anyAscii from 'any-ascii';
import { groupBy } from '../collections.ts';

function slugOf(name: string): string {
  return (
    anyAscii(name)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .slice(0, 80)
      .replace(/^-|-$/g, '') || 'unnamed'
  );
}

/** Gives each item a path of its own in an export, such as `lookups/country.yaml`. */
export function withFileNames<T>(
  items: readonly T[],
  placeOf: (item: T) => [folder: string, name: string],
): { path: string; item: T }[] {
  const byStem = groupBy(items, (item) => {
    const [folder, name] = placeOf(item);
    return `${folder}/${slugOf(name)}`;
  });
  // A slug has no underscore, so a number after one cannot lead to another's name.
  return [...byStem].flatMap(([stem, alike]) =>
    alike.map((item, index) => ({ path: `${stem}${index === 0 ? '' : `_${index + 1}`}.yaml`, item })),
  );
}
