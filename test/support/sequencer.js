import Sequencer from '@jest/test-sequencer';

const LONGEST = /\/(api\/authorization|browser\/home|process\/(demo|dev|outages))\.test\.ts$/;

/** On a new machine Jest starts the largest files first, and a small one that takes minutes would run last, alone. */
export default class extends Sequencer {
  async sort(tests) {
    const isLong = ({ path }) => Number(LONGEST.test(path));
    return (await super.sort(tests)).toSorted((a, b) => isLong(b) - isLong(a));
  }
}
