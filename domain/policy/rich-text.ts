import sanitizeHtml, { type IOptions } from 'sanitize-html';

const cell = ['colspan', 'rowspan'];

const allowed: IOptions = {
  allowedTags: [
    ...['p', 'br', 'hr', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'blockquote', 'pre', 'code', 'div', 'span'],
    ...['b', 'strong', 'i', 'em', 'u', 's', 'sub', 'sup', 'mark', 'ul', 'ol', 'li', 'a', 'img'],
    ...['table', 'caption', 'thead', 'tbody', 'tfoot', 'tr', 'th', 'td'],
  ],
  allowedAttributes: {
    '*': ['style'],
    a: ['href', 'title'],
    img: ['src', 'alt', 'width', 'height'],
    ol: ['start'],
    th: cell,
    td: cell,
  },
  allowedStyles: { '*': { 'text-align': [/^(left|right|center|justify)$/] } },
  allowedSchemes: ['http', 'https', 'mailto'],
  allowedSchemesByTag: { img: ['https', 'data'] },
  allowProtocolRelative: false,
  nestingLimit: 50,
  // An SVG image can carry script.
  exclusiveFilter: ({ tag, attribs }) =>
    tag === 'img' && !/^(https:|\/|data:image\/(png|jpeg|gif|webp);base64,)/i.test(attribs.src ?? ''),
};

export function plainTextOf(html: string): string {
  return sanitizeHtml(html, { allowedTags: [], allowedAttributes: {} }).replace(/&(amp|lt|gt|quot);/g, '_');
}

/** Formatting, links, tables and images stay; whatever can run or load a page goes. */
export function sanitizeRichText(html: string): string {
  const clean = sanitizeHtml(html, allowed);
  // An editor that was emptied leaves an empty paragraph, which must not pass for a mandatory value.
  return plainTextOf(clean).trim() === '' && !clean.includes('<img') ? '' : clean;
}
