import type { CookieOptions, Request, Response } from 'express';

function cookieFor(baseUrl: string): { name: string; options: CookieOptions } {
  const secure = /^https:/i.test(baseUrl);
  return {
    // A browser takes a cookie with this prefix only from the host itself, never from a sibling domain.
    name: `${secure ? '__Host-' : ''}anteroom_session`,
    options: { httpOnly: true, sameSite: 'strict', secure, path: '/' },
  };
}

export function readSessionCookie(req: Request, baseUrl: string): string | undefined {
  return new RegExp(`(?:^|; *)${cookieFor(baseUrl).name}=([\\w-]+)`).exec(req.get('Cookie') ?? '')?.[1];
}

/** Null removes the cookie. */
export function writeSessionCookie(res: Response, baseUrl: string, token: string | null): void {
  const { name, options } = cookieFor(baseUrl);
  if (token === null) res.clearCookie(name, options);
  else res.cookie(name, token, options);
}
