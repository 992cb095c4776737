<!-- What each code in a column stands for. It opens by itself where one cannot be read. -->
<script lang="ts">
  import type { MappedTarget } from '../../../core/study/book/preview.ts';
  import { SelectField, TextField } from '../../components/index.ts';
  import { currencyOptions } from '../setting/setting.ts';
  import type { Mapper } from './mapper.svelte.ts';

  const MEANINGS: Record<string, Record<string, string>> = {
    sex: { male: 'Male', female: 'Female' },
    flag: { true: 'Yes', false: 'No' },
  };

  interface Props {
    mapper: Mapper;
    target: MappedTarget;
    codes: NonNullable<MappedTarget['codes']>;
  }

  let { mapper, target, codes }: Props = $props();
  const optionOf = (code: string): string => `codes.${target.key}.${code}`;
  const needsAnswer = $derived(codes.some(({ code, value }) => value === undefined || mapper.answerTo(optionOf(code))));
  const meanings = $derived(Object.entries(MEANINGS[target.kind] ?? {}).map(([value, label]) => ({ value, label })));
</script>

{#if needsAnswer || target.kind === 'text'}
  <tr>
    <td></td>
    <td colspan="3">
      <details open={needsAnswer}>
        <summary class="note">
          {target.kind === 'text' ? 'Give the products other names' : 'What the codes stand for'}
        </summary>
        <div class="codes">
          {#each codes as { code, value } (code)}
            {@const option = optionOf(code)}
            {#if target.kind === 'text'}
              <TextField
                label="“{code}” is"
                placeholder={code}
                value={mapper.answerTo(option) ?? ''}
                onchange={(name) => mapper.choose(option, name.trim() ? name : undefined, true)}
              />
            {:else}
              <SelectField
                label="“{code}” is"
                options={target.kind === 'currency' ? currencyOptions(value, 'Choose…') : meanings}
                {value}
                onchange={(meaning) => mapper.choose(option, meaning)}
              />
            {/if}
          {/each}
        </div>
      </details>
    </td>
  </tr>
{/if}

<style>
  summary {
    width: fit-content;
    cursor: pointer;
  }
  .codes {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(10rem, 1fr));
    gap: 0.25rem 0.75rem;
    padding-bottom: 0.375rem;
  }
</style>
