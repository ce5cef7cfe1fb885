import { journeySchemaMembers } from '../../domain/journeys/schema.ts';
import { Name, NotServed } from '../../domain/shapes/schema.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire } from '../configuration/wire.ts';
import { presentStages, readStages, StagesSent } from './stages.ts';
import { presentConditions } from '../policy/conditions.ts';

const identity = { name: Name, type: Name };

const schemaWire = wire(
  {
    required: identity,
    optional: {
      ...journeySchemaMembers,
      stages: StagesSent,
      areReopenCommentsOptional: NotServed('reopening a task always needs a comment.'),
    },
    lite: { ...identity, ...journeySchemaMembers },
    bulk: { stages: StagesSent },
  },
  {
    kind: 'journeySchema',
    title: 'JourneySchema',
    commandPath: '/journeycommand/api/journey-schema',
    queryPath: '/journeyquery/api/journey-schema',
    idName: 'journeySchemaId',
    blank: { name: '', type: '', stages: [] },
    read: (sent) => ({ ...sent, stages: sent.stages && readStages(sent.stages) }),
    present: ({ content }) => ({
      ...content,
      conditions: presentConditions(content.conditions),
      externalConditions: presentConditions(content.externalConditions),
      stages: presentStages(content.stages, 'anteroom'),
    }),
    inFenx: ({ stages }) => ({ stages: presentStages(stages, 'fenx') }),
  },
);

export const schemaRoutes = [...configurationCommands(schemaWire), ...configurationQueries(schemaWire)];
