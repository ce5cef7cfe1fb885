import type { Screen } from '../app/screen.ts';

export const clientScreens: Screen[] = [];
