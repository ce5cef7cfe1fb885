// `anteroom/client`. docs/reference/client.md is its manual.
export { decryptAdapterMessage, encryptAdapterMessage, type AdapterKeys } from './adapters.ts';
export {
  answerCall,
  callActivity,
  callListener,
  readCall,
  type CallAnswer,
  type CallReply,
  type CallRequest,
} from './calls.ts';
export { connect, type Anteroom, type Connection, type RequestOptions } from './connect.ts';
export { AnteroomError, SignatureError, type Fault } from './errors.ts';
export type { Answer, Input, RequestSchema, ResponseSchema } from './operations.ts';
export { readWebhook, webhookListener, type AnteroomEvent, type EventOf } from './webhooks.ts';
