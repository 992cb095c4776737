<!--
  In a page, CodeMirror writes a style element, which the window's content policy refuses. In a shadow root it adopts a
  constructed style sheet, which the policy allows.
-->
<script lang="ts">
  import type { Completion } from '@codemirror/autocomplete';
  import { setDiagnostics } from '@codemirror/lint';
  import { EditorView } from '@codemirror/view';
  import { untrack } from 'svelte';
  import { formulaExtensions } from './code-mirror.ts';
  import type { Fault } from './draft.svelte.ts';

  interface Props {
    label: string;
    help?: string;
    value: string;
    fault?: Fault;
    optionsAfter: (before: string) => Completion[];
    onchange: (text: string) => void;
  }

  let { label, help, value, fault, optionsAfter, onchange }: Props = $props();
  let view: EditorView | undefined = $state.raw();

  function mount(host: HTMLElement): () => void {
    const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
    const report = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && state.doc.toString() !== lines(value)) onchange(state.doc.toString());
    });
    const made = untrack(() => {
      const extensions = [formulaExtensions(label, (before) => optionsAfter(before)), report];
      return new EditorView({ root, parent: root, doc: value, extensions });
    });
    view = made;
    return () => made.destroy();
  }

  const lines = (text: string): string => text.replace(/\r\n?/g, '\n');

  // The text changes from outside on an undo, or when a name in it is changed.
  $effect(() => {
    if (!view) return;
    const { doc } = view.state;
    if (doc.toString() !== lines(value)) view.dispatch({ changes: { from: 0, to: doc.length, insert: value } });
    const within = (at: number): number => Math.min(at, view!.state.doc.length);
    const { span, reason = '' } = fault ?? {};
    const marks = span ? [{ from: within(span.from), to: within(span.to), message: reason }] : [];
    view.dispatch(
      setDiagnostics(
        view.state,
        marks.map((mark) => ({ ...mark, severity: 'error' })),
      ),
    );
  });
</script>

<div class="formula">
  <span aria-hidden="true">{label}</span>
  <div class="box" class:faulty={fault} {@attach mount}></div>
  <p class={fault ? 'field-error' : 'note'} aria-live="polite">{fault?.reason ?? help}</p>
</div>

<style>
  .formula {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.2rem;
  }
  .box {
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .box:focus-within {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }
  .box.faulty {
    border-color: var(--fail);
    outline-color: var(--fail);
  }
</style>
