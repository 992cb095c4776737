<script lang="ts">
  import type { FieldProps } from '../types.ts';
  import { parseDate } from './date-text.ts';
  import ParsedField from './ParsedField.svelte';

  interface Props extends FieldProps {
    value: string | null | undefined;
    onchange: (isoDate: string) => void;
    /** Makes the field optional, and is called when it is emptied. */
    onclear?: () => void;
    min?: string;
    max?: string;
    placeholder?: string;
  }

  let { value, onchange, onclear, min, max, placeholder = 'YYYY-MM-DD', ...field }: Props = $props();
</script>

<ParsedField
  {...field}
  inline
  {placeholder}
  value={value ?? ''}
  format={(date) => date}
  parse={(text) => (onclear && text.trim() === '' ? { value: '' } : parseDate(text, { min, max }))}
  onchange={(date) => (date ? onchange(date) : onclear?.())}
/>
