<!-- The valuation date, the currency, and a rate for each other currency that the policies are in. -->
<script lang="ts">
  import type { Problem } from '../../../core/runtime/problems.ts';
  import type { BookSetting } from '../../../core/study/book/entries.ts';
  import { DateField, NumberField, SelectField } from '../../components/index.ts';
  import { currencyOptions } from './setting.ts';

  interface Props {
    setting: BookSetting;
    problem?: Problem;
    /** Leaves out the lines of help. */
    brief?: boolean;
    onchange: (changes: Partial<BookSetting>) => void;
  }

  let { setting, problem, brief = false, onchange }: Props = $props();
  const { valuationDate, currency, exchangeRates = {} } = $derived(setting);
  const wanted = $derived(/^exchangeRates\.([A-Z]{3})$/.exec(problem?.field ?? '')?.[1]);
  // A field stays while its rate is being retyped.
  let edited: string[] = $state.raw([]);
  const codes = $derived(
    [...new Set([...Object.keys(exchangeRates), ...edited, wanted ?? ''])]
      .filter((code) => code && code !== currency)
      .sort(),
  );
  const errorAt = (field: string): string | undefined =>
    problem?.field === field && !problem.question ? (brief ? 'This is needed.' : problem.message) : undefined;

  function changeRate(code: string, rate: number | undefined): void {
    const rates = { ...exchangeRates, [code]: rate! };
    if (rate === undefined) delete rates[code];
    if (!edited.includes(code)) edited = [...edited, code];
    onchange({ exchangeRates: Object.keys(rates).length > 0 ? rates : undefined });
  }
</script>

<DateField
  label="Valuation date"
  help={brief ? undefined : 'Ages and terms are counted from it, and prices end at it.'}
  value={valuationDate}
  error={errorAt('valuationDate')}
  onchange={(date) => onchange({ valuationDate: date })}
  onclear={() => onchange({ valuationDate: undefined })}
/>
<SelectField
  label="Currency"
  help={brief ? undefined : 'Of the reserve. Policies in another are converted.'}
  inline
  options={currencyOptions(currency, 'Not stated')}
  value={currency}
  onchange={(code) => onchange({ currency: code })}
/>
{#each currency ? codes : [] as code (code)}
  <NumberField
    label="1 {code} is worth"
    unit={currency}
    above={0}
    step={0.01}
    value={exchangeRates[code]}
    error={errorAt(`exchangeRates.${code}`)}
    onchange={(rate) => changeRate(code, rate)}
    onclear={() => changeRate(code, undefined)}
  />
{/each}
