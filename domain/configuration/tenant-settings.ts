export interface TenantSettings {
  requireSecondApprover?: boolean;
  requireSecondPerson?: boolean;
  webhookRetrySeconds?: number;
  notificationDays?: number;
  reportSeconds?: number;
  documentWarningDays?: number;
}
