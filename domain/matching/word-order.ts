import type { Link } from './align.ts';
import { isOptional, maskOf, type Name } from './name.ts';

/** `rotated` is the same order from another start, as when the family name is put first. */
export function orderOf(links: readonly Link[], listed: Name): 'same' | 'rotated' | 'mixed' {
  const needed = maskOf(listed.words, (word) => !isOptional(word));
  const places = links
    .filter((link) => link.listed & needed)
    .sort((a, b) => a.searched - b.searched)
    .map((link) => link.listed);
  const descents = places.filter((place, at) => place < (places[at - 1] ?? 0)).length;
  if (descents === 0) return 'same';
  return descents === 1 && (places.at(-1) ?? 0) < (places[0] ?? 0) ? 'rotated' : 'mixed';
}
