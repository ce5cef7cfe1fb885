import type { RequestOptions } from 'node:https';
import { isIP } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import { HttpsProxyAgent } from 'https-proxy-agent';

export interface ProxySettings {
  /** It may hold a user name and a password. */
  url: string;
  /** Hosts that are called directly. */
  bypass: readonly string[];
}

export function bareHost({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

/** The options of a request for `url` that goes through a tunnel to `target`, which is a name or an address. */
export function tunnel(proxy: ProxySettings, url: URL, target: string, signal: AbortSignal): RequestOptions {
  const name = bareHost(url);
  return {
    agent: new HttpsProxyAgent(proxy.url, { signal }),
    hostname: target,
    servername: isIP(name) ? '' : name,
    // For a URL with an address, Node would compare the certificate with the proxy's name.
    checkServerIdentity: (_host, certificate) => checkServerIdentity(name, certificate),
  };
}
