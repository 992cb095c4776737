<!-- The file's format settings. Each is detected unless the user chooses it. -->
<script lang="ts">
  import type { ExtractPreview } from '../../../core/study/book/preview.ts';
  import { Fold, SelectField } from '../../components/index.ts';
  import { DATE_ORDERS, DECIMAL_MARKS, ENCODINGS, SEPARATORS } from '../../import/mapping.ts';
  import type { Mapper } from './mapper.svelte.ts';

  let { mapper, preview }: { mapper: Mapper; preview: ExtractPreview } = $props();
  const { sheets, source, targets } = $derived(preview);
  const gives = (...keys: string[]): boolean => targets.some((target) => target.source && keys.includes(target.key));
  const fields: [option: string, label: string, choices: Record<string, string> | false][] = $derived([
    ['sheet', 'Sheet', sheets.length > 1 && Object.fromEntries(sheets.map((sheet) => [sheet, sheet]))],
    [
      'termFrom',
      'The term runs from',
      gives('termMonths', 'originalTermMonths') && { issue: 'Issue', valuation: 'The valuation date' },
    ],
    [
      'sumAssured',
      'The sum assured is paid',
      (gives('sumAssured') || 'sumAssured' in mapper.choices) && {
        maturity: 'At maturity',
        death: 'On death',
        both: 'At maturity and on death',
        neither: 'It is not guaranteed',
      },
    ],
    ['dateOrder', 'Date order', DATE_ORDERS],
    ['decimal', 'Decimal mark', DECIMAL_MARKS],
    ['separator', 'Separator', sheets.length === 0 && SEPARATORS],
    ['encoding', 'Encoding', sheets.length === 0 && ENCODINGS],
  ]);
  const summary = $derived(source?.sheet ? `Sheet ${source.sheet}` : source?.encoding?.toUpperCase());
</script>

<Fold title="How the file is written" {summary}>
  <div class="fields">
    {#each fields as [option, label, choices] (option)}
      {#if choices}
        <SelectField
          {label}
          options={[
            { value: undefined, label: 'Detect' },
            ...Object.entries(choices).map(([value, text]) => ({ value, label: text })),
          ]}
          value={mapper.answerTo(option)}
          onchange={(value) => mapper.choose(option, value)}
        />
      {/if}
    {/each}
  </div>
</Fold>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr));
    gap: 0.5rem 0.75rem;
  }
</style>
