// CodeMirror, set up for one formula.
import { acceptCompletion, autocompletion, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const WORD = /[\p{L}_][\p{L}\p{N}_]*/u;

const language = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?%?/i)) return 'number';
    if (stream.match(new RegExp(`^${WORD.source}`, 'u'))) return stream.match(/^\s*\(/, false) ? 'keyword' : null;
    stream.next();
    return null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: tags.number, color: 'var(--pass)' },
]);

const CODE_FONT = "ui-monospace, 'SF Mono', Consolas, monospace";

const theme = EditorView.theme({
  '&': { fontSize: 'var(--body)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: CODE_FONT, lineHeight: '1.5' },
  '.cm-content': { caretColor: 'var(--text)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--accent-wash)', outline: '1px solid var(--edge)' },
  '.cm-tooltip': { border: '1px solid var(--edge)', background: 'var(--surface)', color: 'var(--text)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: CODE_FONT, maxWidth: '26rem' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.15rem 0.5rem' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent-wash)', color: 'var(--text)' },
  '.cm-completionDetail': { color: 'var(--muted)', fontFamily: 'Inter Variable, system-ui', fontStyle: 'normal' },
  '.cm-tooltip.cm-completionInfo': { maxWidth: '20rem', fontSize: 'var(--small)' },
});

/** `optionsAfter` is given the text before the word that is being typed. */
export function formulaExtensions(label: string, optionsAfter: (before: string) => Completion[]): Extension {
  const complete: CompletionSource = (context) => {
    // `matchBefore` drops the flag that \p{L} needs.
    const typed = context.state.sliceDoc(0, context.pos);
    const from = new RegExp(`${WORD.source}$`, 'u').exec(typed)?.index ?? context.pos;
    const before = typed.slice(0, from);
    const isWanted =
      context.explicit || (from < context.pos ? !/[\d.]$/.test(before) : /(PREV|INDEX)\($/i.test(before));
    return isWanted ? { from, options: optionsAfter(before) } : null;
  };
  return [
    history(),
    language,
    syntaxHighlighting(colours),
    bracketMatching(),
    autocompletion({ override: [complete], icons: false, activateOnCompletion: ({ apply }) => Boolean(apply) }),
    keymap.of([{ key: 'Tab', run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': label }),
    theme,
  ];
}
