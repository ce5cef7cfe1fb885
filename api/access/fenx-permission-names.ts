import type { Permission } from '../../domain/access/permissions.ts';

/**
 * Fenergo's names for each permission, where they are not just its own. Fen-X's permissions are finer, so several
 * may stand for one of ours. A name that stands under two of ours grants both.
 */
export const fenxPermissionNames: Partial<Record<Permission, string[]>> = {
  AssociationAccess: ['AssociationsAccess'],
  AssociationEdit: ['AssociationVerification'],
  DocumentEdit: ['DocumentManagementCreate'],
  DocumentApprove: ['DocumentManagementApprove'],
  PolicyConfigurationAccess: ['PolicySearch'],
  SecurityConfigurationEdit: ['SecurityConfigCreate', 'SecurityConfigEdit', 'SecurityConfigDelete'],
};
