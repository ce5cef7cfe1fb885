/** The ids of the versions that were active when an analysis started. */
export type ActiveVersions = Record<'policy' | 'dataGroup' | 'lookup' | 'link', string[]>;
