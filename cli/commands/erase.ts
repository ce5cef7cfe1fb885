import { Command } from 'commander';
import { counted } from '../../domain/wording.ts';
import type { Erased } from '../../services/audit/index.ts';
import { serviceOf } from '../service.ts';
import { dataDirOption, type DataDirOption } from '../settings.ts';

export const eraseCommand = new Command('erase')
  .description("erase an entity's personal data for good")
  .argument('<entity-id>')
  .addOption(dataDirOption())
  .requiredOption('--yes', 'confirm that this cannot be undone')
  .action(async (entityId: string, place: DataDirOption) => {
    const api = await serviceOf(place);
    const { data } = await api<Erased>('POST', `/api/v1/entities/${encodeURIComponent(entityId)}/erasure`);
    const files = `${counted(data.documents, 'document')}, ${counted(data.reports, 'stored report')}`;
    console.log(`Erased the entity's data, ${files} and the values of ${counted(data.events, 'event')}.`);
  });
