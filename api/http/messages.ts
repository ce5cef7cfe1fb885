import { IncomingMessage, ServerResponse } from 'node:http';
import type { Express } from 'express';

export interface MessageClasses {
  IncomingMessage: typeof IncomingMessage;
  ServerResponse: typeof ServerResponse<IncomingMessage>;
}

/** For the options of one server. */
export function messageClasses(): MessageClasses {
  return {
    IncomingMessage: class extends IncomingMessage {},
    ServerResponse: class extends ServerResponse {},
  };
}

/**
 * Express gives each request and response another prototype, after which V8 is slow at all that touches them.
 * When they are born with that prototype, there is nothing to change.
 */
export function adopt(app: Express, classes: MessageClasses): void {
  app.request = Object.setPrototypeOf(classes.IncomingMessage.prototype, app.request) as Express['request'];
  app.response = Object.setPrototypeOf(classes.ServerResponse.prototype, app.response) as Express['response'];
}
