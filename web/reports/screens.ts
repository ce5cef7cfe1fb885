import type { Screen } from '../app/screen.ts';

export const reportScreens: Screen[] = [];
