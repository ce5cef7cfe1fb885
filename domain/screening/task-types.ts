/** Fen-X has each screening task twice: for a journey's own screening, and for ongoing screening. */
export const resolutionTypes = ['ScreeningMatchResolutionTask', 'ScreeningMatchResolutionTaskOgs'] as const;
export const materialityTypes = [
  'ScreeningMaterialityAssessmentTask',
  'ScreeningMaterialityAssessmentTaskOgs',
] as const;
