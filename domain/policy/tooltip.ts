import { quote } from '../wording.ts';

/** A run of plain text, or a hyperlink. */
export interface TooltipPart {
  text: string;
  url?: string;
}

const LINK = /\[([^[\]\n]{1,300})\]\(((?:[^()\s]|\([^()\s]{0,200}\)){1,2000})\)/g;
const SAFE_URL = /^(https?:\/\/|mailto:)/i;

/** A tooltip is plain text in which only `[text](address)` means anything. */
export function tooltipParts(tooltip: string): TooltipPart[] {
  const parts: TooltipPart[] = [];
  let from = 0;
  for (const { 0: whole, 1: text = '', 2: url = '', index } of tooltip.matchAll(LINK)) {
    if (!SAFE_URL.test(url) || tooltip[index - 1] === '!') continue;
    parts.push({ text: tooltip.slice(from, index) }, { text, url });
    from = index + whole.length;
  }
  return [...parts, { text: tooltip.slice(from) }].filter(({ text }) => text !== '');
}

export function tooltipProblem(tooltip: string): string | undefined {
  const unsafe = [...tooltip.matchAll(LINK)].find(
    ([, , url = '']) => url.includes(':') && !SAFE_URL.test(url),
  );
  return unsafe && `its tooltip links to ${quote(unsafe[2] ?? '')}; only http, https and mailto are allowed.`;
}
