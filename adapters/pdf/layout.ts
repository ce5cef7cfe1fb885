import type { Content, TableCell, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { Chapter, Printable, Section } from '../../domain/printable.ts';
import { colours, layOutBlock, MARGIN, shortened, WIDTH } from './blocks.ts';
import { printableText } from './font.ts';

/** The lines that a page is sure to hold. */
const PAGE_LINES = 58;

const CODES_NOTE =
  'A character that is invisible, or that the font lacks, is printed as its Unicode number: [U+0041] would be the letter A.';

function oneLine(text: string): string {
  return printableText(text).replace(/\s+/g, ' ');
}

function heading(number: string, title: string): Content {
  const [chapter, section] = number.split('.');
  return {
    text: `${number}  ${oneLine(title)}`,
    id: number,
    outline: true,
    outlineText: `${number} ${title}`,
    outlineParentId: section && chapter,
    style: section ? 'section' : 'chapter',
  };
}

interface Run {
  stack: Content[];
  height: number;
}

function runOf(number: string, { title, blocks }: Section): Run {
  const sized = blocks.map(layOutBlock);
  return {
    stack: [heading(number, title), ...sized.map(({ content }) => content)],
    height: sized.reduce((sum, { height }) => sum + height, 3 + oneLine(title).length / 40),
  };
}

/**
 * No heading may end a page. So what fits on a page is kept together, and what does not starts a page.
 * pdfmake's `pageBreakBefore` could do better, but lays the whole document out again for every break.
 */
function layOutChapter(chapter: Chapter, index: number): Content[] {
  const number = String(index + 1);
  const opening = runOf(number, chapter);
  const [first, ...rest] = chapter.sections.map((section, n) => runOf(`${number}.${n + 1}`, section));
  const lead = {
    stack: [...opening.stack, ...(first?.stack ?? [])],
    height: opening.height + (first?.height ?? 0),
  };
  return [lead, ...rest].map((run): Content =>
    run.height > PAGE_LINES || (run === lead && (index === 0 || first))
      ? { stack: run.stack, pageBreak: 'before' }
      : { stack: run.stack, unbreakable: true, marginTop: run === lead ? 24 : 0 },
  );
}

function contents(chapters: Chapter[]): Content {
  const entry = (number: string, title: string, isChapter: boolean): TableCell[] => {
    const look = { bold: isChapter, marginTop: isChapter ? 7 : 0, linkToDestination: number };
    return [
      { text: number, ...look },
      { text: oneLine(title), ...look },
      { pageReference: number, alignment: 'right', ...look },
    ];
  };
  const body = chapters.flatMap((chapter, index) => [
    entry(String(index + 1), chapter.title, true),
    ...chapter.sections.map((section, n) => entry(`${index + 1}.${n + 1}`, section.title, false)),
  ]);
  return [
    { text: 'Contents', style: 'chapter', pageBreak: 'before' },
    { table: { widths: [34, WIDTH - 90, 40], body, dontBreakRows: true }, layout: 'noBorders' },
  ];
}

function titlePage({ kind, title, particulars }: Printable): Content {
  const text = oneLine(title);
  return [
    { text: kind.toUpperCase(), color: colours.quiet, characterSpacing: 1.5, fontSize: 11, marginTop: 130 },
    {
      text,
      bold: true,
      color: colours.accent,
      fontSize: text.length > 300 ? 11 : text.length > 80 ? 18 : 28,
      margin: [0, 10, 0, 12],
    },
    { canvas: [{ type: 'rect', x: 0, y: 0, w: 72, h: 3, color: colours.accent }], marginBottom: 36 },
    layOutBlock({ pairs: particulars }).content,
  ];
}

export function layOut(document: Printable): TDocumentDefinitions {
  const body = [titlePage(document), contents(document.chapters)];
  const chapters = document.chapters.map(layOutChapter);
  const usesCodes = /\[U\+[\dA-F]{4,6}\]/.test(JSON.stringify([body, chapters]));
  const note: Content = usesCodes ? { text: CODES_NOTE, color: colours.quiet, marginTop: 18 } : [];
  const reference = shortened(oneLine(document.reference), 80);
  return {
    info: { title: document.title, subject: document.kind, creator: 'Anteroom' },
    language: 'en',
    pageSize: 'A4',
    pageMargins: [MARGIN, MARGIN, MARGIN, 60],
    defaultStyle: { fontSize: 9.5, lineHeight: 1.1, color: colours.ink },
    styles: {
      chapter: { fontSize: 18, bold: true, color: colours.accent, marginBottom: 8 },
      section: { fontSize: 12, bold: true, color: colours.accent, margin: [0, 12, 0, 4] },
    },
    content: [body, note, chapters],
    footer: (page, pages) =>
      page === 1
        ? []
        : {
            columns: [
              { text: reference, width: WIDTH - 90 },
              { text: `Page ${page} of ${pages}`, width: 90, alignment: 'right' },
            ],
            fontSize: 8,
            color: colours.quiet,
            margin: [MARGIN, 20, MARGIN, 0],
          },
  };
}
