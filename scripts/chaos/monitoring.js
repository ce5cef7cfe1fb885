import { setTimeout as pause } from 'node:timers/promises';
import { LISTED, properties } from './onboard.js';

const ENTITIES = '/entitydatacommand/api/v2/entity';

/** Names that are nothing like each other, or like any client's. */
function ownerName(number, kind) {
  const syllables = ['kra', 'zul', 'mibo', 'teph', 'wonx', 'dyle', 'fraq', 'heng', 'jusk', 'plov'];
  const word = (seed) => [...String(seed).padStart(5, '0')].map((digit) => syllables[digit]).join('');
  const seed = ((number * 2 + kind) * 7_919 + 13) % 100_000;
  return `${word(seed)} ${word((seed * 31_337 + 7) % 100_000)}`;
}

async function createCompany({ command }, legalEntityName, more = {}) {
  const entity = { type: 'Company', properties: properties({ legalEntityName }), ...more };
  return (await command({ type: 'entitydata:created' }, 'POST', ENTITIES, entity)).id;
}

function tie({ command }, sourceId, targetId) {
  const association = { sourceId, targetId, type: 'Shareholder', ownershipPercentage: 60 };
  return command(
    { type: 'association:associationverified' },
    'POST',
    '/associationcommand/api/association',
    association,
  );
}

async function rename({ command }, id, legalEntityName) {
  const drafts = `${ENTITIES}/${id}/draft`;
  const draft = await command({ type: 'entitydata:draftcreated' }, 'POST', drafts, {});
  const values = { properties: properties({ legalEntityName }) };
  await command({ type: 'entitydata:draftupdated' }, 'PUT', `${drafts}/${draft.id}`, values);
  await command({ type: 'entitydata:draftverified' }, 'PUT', `${drafts}/${draft.id}/verify`, {});
}

/** The ways in which two clients come to have a listed owner. In the last, they never do. */
const changes = [
  async function listTheOwner({ tieBoth, list, name }) {
    await tieBoth();
    await list(name);
    return 1;
  },
  async function tieAListedOwner({ tieBoth, list, name }) {
    await list(name);
    await tieBoth();
    return 1;
  },
  async function renameTheOwner({ tieBoth, list, renameTo, otherName }) {
    await tieBoth();
    await list(otherName);
    await renameTo(otherName);
    return 1;
  },
  async function listSomeoneElse({ tieBoth, list, otherName }) {
    await tieBoth();
    await list(otherName);
    return 0;
  },
];

/**
 * Changes lists and owners, spread over the onboardings. Returns how many alerts each monitored client must
 * have in the end.
 */
export async function changeListsAndOwners(caller, { count, progress, signal }) {
  const listed = [LISTED];
  const expected = [];
  const rounds = Math.max(changes.length, Math.ceil(count / 10));
  for (let round = 0; round < rounds; round++) {
    while (progress.begun < (count * round) / rounds) await pause(100, undefined, { signal });
    const clients = [];
    for (const letter of 'AB') {
      const id = await createCompany(caller, `Example Monitored ${round}${letter} Ltd`);
      const request = { enable: true, entities: [id] };
      await caller.command(
        { type: 'screening:ogsenabled' },
        'PUT',
        '/screeningcommand/api/v2/entity/ongoingscreening',
        request,
      );
      clients.push(id);
    }
    const name = ownerName(round, 0);
    const owner = await createCompany(caller, name, { targetEntity: 'Related Party' });
    const alerts = await changes[round % changes.length]({
      name,
      otherName: ownerName(round, 1),
      renameTo: (other) => rename(caller, owner, other),
      async tieBoth() {
        for (const client of clients) await tie(caller, owner, client);
      },
      list(added) {
        listed.push(added);
        const file = `id,name\n${listed.map((each, id) => `${id},${each}`).join('\n')}`;
        return caller.command(
          { type: 'screening:listimported' },
          'POST',
          '/api/v1/screening/lists/fictional',
          Buffer.from(file),
        );
      },
    });
    expected.push(...clients.map((id) => ({ id, alerts })));
  }
  return expected;
}
