<!-- A table of rates that the basis reads from a file. -->
<script lang="ts">
  import type { Reference } from '../../../core/study/words/read-options.ts';
  import type { MenuItem } from '../../components/index.ts';
  import { FileAccount } from '../../import/index.ts';
  import type { BasisEditor, RateTable } from './editor.svelte.ts';

  interface Props {
    editor: BasisEditor;
    kind: RateTable;
    path: string[];
    reference: Reference & { file: string };
    note?: string;
    more?: MenuItem[];
  }

  let { editor, kind, path, reference, note, more = [] }: Props = $props();
</script>

<FileAccount
  name={reference.file}
  {note}
  account={editor.accountAt(path)}
  items={[
    { label: 'View, or read differently…', icon: 'search', onselect: () => editor.reopen(kind, path, reference) },
    { label: 'Use another file…', icon: 'open', onselect: () => editor.open(kind, path, reference) },
    ...more,
  ]}
/>
