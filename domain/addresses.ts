import ipaddr from 'ipaddr.js';

const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');

/** Whether an IP address is one of the public internet. Those that wrap an IPv4 address are not trusted to be. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_UNICAST));
}

/** The operator allows a host by its name or address, with or without a port, or loopback as a whole. */
export function isAllowedHost({ hostname, host }: URL, allowed: readonly string[]): boolean {
  const bare = hostname.replace(/^\[|\]$/g, '');
  const isLoopback =
    bare === 'localhost' || (ipaddr.isValid(bare) && ipaddr.process(bare).range() === 'loopback');
  return allowed.some((each) =>
    each === 'loopback' ? isLoopback : [hostname, bare, host].includes(each.toLowerCase()),
  );
}

/** Why a URL may not be called, as far as that shows before its name is resolved. */
export function whyNotCallable(text: string, allowed: readonly string[]): string | undefined {
  const url = URL.parse(text);
  if (!url || !['http:', 'https:'].includes(url.protocol)) return 'is not an HTTP or HTTPS URL.';
  if (url.username || url.password) return 'may not hold a user name or a password.';
  if (isAllowedHost(url, allowed)) return undefined;
  const advice = 'unless the operator names its host in ANTEROOM_ALLOWED_HOSTS.';
  if (url.protocol !== 'https:') return `must use HTTPS, ${advice}`;
  const bare = url.hostname.replace(/^\[|\]$/g, '');
  return ipaddr.isValid(bare) && !isPublicAddress(bare) ? `must be a public address, ${advice}` : undefined;
}
