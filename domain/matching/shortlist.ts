import { boundsFor, type Bounds, type Overlap } from './bounds.ts';
import { countBits } from './name.ts';
import { visitPartners, type Enough } from './partners.ts';
import type { Searched } from './searched.ts';
import { WITH_INITIALS, type Shelf } from './shelf.ts';

export interface Shortlisted extends Bounds {
  number: number;
  /** False where no words of the two names can be run together. */
  mayJoin: boolean;
  /** The mask of the words that the listed name needs, and that have no partner. */
  unpaired: number;
}

export type Floors = Pick<Bounds, 'whole' | 'inside'>;

function reaches({ whole, inside }: Floors, floors: Floors): boolean {
  return (whole > 0 && whole >= floors.whole) || (inside > 0 && inside >= floors.inside);
}

function enoughFor({ words }: Searched, bounds: (overlap: Overlap) => Bounds, floors: Floors): Enough {
  return {
    rests(searched, mayJoin) {
      const alone = (listedOnly: number, listedInitials: number): boolean =>
        reaches(bounds({ searched, listedOnly, listedInitials, oneListed: true, mayJoin }), floors);
      let rests = 0;
      for (let rest = 0; rest < WITH_INITIALS && alone(rest, 0); rest++) rests |= 1 << rest;
      return rests !== 0 || alone(0, words.length) ? rests | (1 << WITH_INITIALS) : rests;
    },
    withRun(searched, sameLetters) {
      const { whole, inside } = bounds({
        searched,
        listedOnly: 0,
        listedInitials: words.length,
        oneListed: false,
        mayJoin: true,
      });
      return reaches({ whole, inside: sameLetters ? inside : 0 }, floors);
    },
  };
}

/** The listed names that could reach a floor, in order. `extraEvidence` is the most that the setting adds. */
export function shortlistOf(
  shelf: Shelf,
  name: Searched,
  floors: Floors,
  extraEvidence: number,
): Shortlisted[] {
  const bounds = boundsFor(name, extraEvidence);
  /** Where several searched words have the same one listed word for a partner, only one of them can keep it. */
  const bestOfEach = (overlap: Overlap): Bounds =>
    name.words
      .flatMap((_, at) => (overlap.searched & (1 << at) ? bounds({ ...overlap, searched: 1 << at }) : []))
      .reduce((a, b) => ({
        whole: Math.max(a.whole, b.whole),
        inside: Math.max(a.inside, b.inside),
        mayBeDistinctive: a.mayBeDistinctive || b.mayBeDistinctive,
      }));
  // A large list has thousands of names with partners for the same words, and so with the same bounds.
  const known = new Map<number, Bounds | null>();
  const shortlist: Shortlisted[] = [];
  visitPartners(shelf, name, enoughFor(name, bounds, floors), (number, searched, listed, mayJoin) => {
    const unpaired = (shelf.needed[number] ?? 0) & ~listed;
    const listedOnly = countBits(unpaired);
    const listedInitials = shelf.initials[number] ?? 0;
    const oneListed = countBits(listed) === 1;
    const key =
      ((searched * 32 + listedOnly) * 32 + listedInitials) * 4 + Number(mayJoin) * 2 + Number(oneListed);
    let most = known.get(key);
    if (most === undefined) {
      most = (oneListed && !mayJoin ? bestOfEach : bounds)({
        searched,
        listedOnly,
        listedInitials,
        oneListed,
        mayJoin,
      });
      known.set(key, (most = reaches(most, floors) ? most : null));
    }
    if (!most) return;
    const { whole, inside, mayBeDistinctive } = most;
    shortlist.push({ number, whole, inside, mayBeDistinctive, mayJoin, unpaired });
  });
  return shortlist.sort((a, b) => a.number - b.number);
}
