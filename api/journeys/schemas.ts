import { journeySchemaMembers, Stages } from '../../domain/journeys/schema.ts';
import { Name } from '../../domain/shapes/schema.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire } from '../configuration/wire.ts';

const identity = { name: Name, type: Name };

const schemaWire = wire(
  {
    required: identity,
    optional: { ...journeySchemaMembers, stages: Stages },
    lite: { ...identity, ...journeySchemaMembers },
    bulk: { stages: Stages },
  },
  {
    kind: 'journeySchema',
    title: 'JourneySchema',
    commandPath: '/journeycommand/api/journey-schema',
    queryPath: '/journeyquery/api/journey-schema',
    idName: 'journeySchemaId',
    blank: { name: '', type: '', stages: [] },
    read: (sent) => sent,
    present: ({ content }) => content,
  },
);

export const schemaRoutes = [...configurationCommands(schemaWire), ...configurationQueries(schemaWire)];
