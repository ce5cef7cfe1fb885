import {
  autocompletion,
  closeBrackets,
  type Completion,
  type CompletionSource,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { PostgreSQL, sql } from '@codemirror/lang-sql';
import { bracketMatching, defaultHighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { useEffect, useEffectEvent, useImperativeHandle, useRef, type ReactNode, type Ref } from 'react';
import { nonce } from '../app/nonce.ts';
import type { SqlFault, Table } from './sql.ts';

const language = new Compartment();

const theme = EditorView.theme({
  '&': { fontSize: '13px', height: '280px' },
  '&.cm-focused': { outline: '1px solid var(--busy)' },
  '.cm-scroller': { fontFamily: 'var(--mantine-font-family-monospace)', lineHeight: '1.6' },
  '.cm-gutters': { background: 'var(--canvas)', color: 'var(--mantine-color-dimmed)', border: 'none' },
  '.cm-placeholder': { color: 'var(--mantine-color-placeholder)' },
  '.cm-lintRange-error': { backgroundColor: '#fde7e4' },
});

/** Table names complete anywhere, and so do the columns of the tables that the text mentions. */
function sqlCompletion(tables: readonly Table[]): Extension {
  const columnsOf = ({ columns }: Table): Completion[] =>
    columns.map(({ name, type }) => ({ label: name, detail: type, type: 'property', boost: 1 }));
  const mentioned: CompletionSource = (context) => {
    const word = context.matchBefore(/[\w.']+/);
    if (!word || !/^[a-z_]\w*$/i.test(word.text)) return null;
    const words = new Set(context.state.doc.toString().toLowerCase().split(/\W+/));
    const options = tables.filter(({ name }) => words.has(name)).flatMap(columnsOf);
    return { from: word.from, options, validFor: /^\w*$/ };
  };
  const schema = Object.fromEntries(tables.map((table) => [table.name, columnsOf(table)]));
  return [
    sql({ dialect: PostgreSQL, schema, upperCaseKeywords: true }),
    PostgreSQL.language.data.of({ autocomplete: mentioned }),
  ];
}

export interface EditorHandle {
  insert: (text: string) => void;
}

interface Props {
  value: string;
  onChange: (value: string) => void;
  /** On Ctrl+Enter. */
  onSubmit: () => void;
  tables: readonly Table[] | undefined;
  fault: SqlFault | undefined;
  ref: Ref<EditorHandle>;
}

export default function SqlEditor({ value, onChange, onSubmit, tables, fault, ref }: Props): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const changed = useEffectEvent(onChange);
  const submitted = useEffectEvent(onSubmit);
  const current = useEffectEvent(() => value);
  const { at, message } = fault ?? {};

  useEffect(() => {
    const run = (): boolean => {
      submitted();
      return true;
    };
    const extensions = [
      EditorView.cspNonce.of(nonce),
      EditorView.contentAttributes.of({ 'aria-label': 'SQL', tabindex: '0' }),
      EditorView.lineWrapping,
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && state.doc.toString() !== current()) changed(state.doc.toString());
      }),
      keymap.of([{ key: 'Mod-Enter', run }, ...defaultKeymap, ...historyKeymap]),
      ...[lineNumbers(), history(), bracketMatching(), closeBrackets(), autocompletion(), theme],
      placeholder('SELECT legalentityname FROM entitydata WHERE country = {{country}}'),
      syntaxHighlighting(defaultHighlightStyle),
      language.of([]),
    ];
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      state: EditorState.create({ doc: current(), extensions }),
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useEffect(
    () => view.current?.dispatch({ effects: language.reconfigure(sqlCompletion(tables ?? [])) }),
    [tables],
  );

  useEffect(() => {
    const editor = view.current;
    // While it has the focus, the editor is ahead of the value.
    if (editor && !editor.hasFocus && editor.state.doc.toString() !== value)
      editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: value } });
  }, [value]);

  useEffect(() => {
    const editor = view.current;
    if (!editor) return;
    const { state } = editor;
    if (at === undefined) {
      editor.dispatch(setDiagnostics(state, []));
      return;
    }
    const from = Math.min(at, state.doc.length);
    const to = state.wordAt(from)?.to ?? Math.min(from + 1, state.doc.length);
    editor.dispatch(setDiagnostics(state, [{ from, to, severity: 'error', message: message ?? '' }]), {
      selection: { anchor: from },
      scrollIntoView: true,
    });
  }, [at, message]);

  useImperativeHandle(ref, () => ({
    insert(text) {
      view.current?.dispatch(view.current.state.replaceSelection(text));
      view.current?.focus();
    },
  }));
  return <div ref={parent} />;
}
