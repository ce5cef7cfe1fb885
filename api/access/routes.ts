import { clientRoutes } from './clients.ts';
import { layerRoutes } from './layers.ts';
import { referenceDataRoutes } from './reference-data.ts';
import { sessionRoutes } from './session.ts';
import { settingsRoutes } from './settings.ts';
import { signOnRoutes } from './sign-on.ts';
import { teamRoutes } from './teams.ts';
import { tenantRoutes } from './tenant.ts';
import { userRoutes } from './users.ts';

export const accessRoutes = [
  ...sessionRoutes,
  ...userRoutes,
  ...teamRoutes,
  ...layerRoutes,
  ...referenceDataRoutes,
  ...tenantRoutes,
  ...clientRoutes,
  ...settingsRoutes,
  ...signOnRoutes,
];
