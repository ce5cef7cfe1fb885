import { documentCommandRoutes } from './commands.ts';
import { documentQueryRoutes } from './queries.ts';
import { documentRequirementRoutes } from './requirements.ts';
import { severalRequirementsRoute } from './several-requirements.ts';
import { transferRoutes } from './transfer.ts';

export const documentRoutes = [
  ...documentCommandRoutes,
  severalRequirementsRoute,
  ...documentQueryRoutes,
  ...documentRequirementRoutes,
  ...transferRoutes,
];
