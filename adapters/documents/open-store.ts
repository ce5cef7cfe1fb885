import { diskStore } from './disk-store.ts';
import { s3Store } from './s3-store.ts';
import type { FileStore, StoreSettings } from './store.ts';

export function openStore(settings: StoreSettings): FileStore {
  return 's3' in settings ? s3Store(settings.s3) : diskStore(settings.folder);
}
