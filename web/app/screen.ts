import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';

/** One address of the console. Its code is loaded when it is first opened. */
export interface Screen {
  path: string;
  load: () => Promise<{ default: ComponentType }>;
  /** Any one of these permissions opens the screen. If there are none, everyone may open it. */
  permissions?: string[];
  menu?: { label: string; icon: LucideIcon; heading?: string; to?: string };
}
