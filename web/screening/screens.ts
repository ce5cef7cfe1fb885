import type { Screen } from '../app/screen.ts';

export const screeningScreens: Screen[] = [];
