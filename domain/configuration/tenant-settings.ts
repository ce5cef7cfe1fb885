export interface TenantSettings {
  requireSecondApprover?: boolean;
  webhookRetrySeconds?: number;
  notificationDays?: number;
  reportSeconds?: number;
}
