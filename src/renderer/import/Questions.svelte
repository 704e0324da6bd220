<!-- @component A field for each thing that the files leave open, and for each answer already given. -->
<script lang="ts">
  import type { ImportChoices, Question } from '../../core/import/choices.ts';
  import type { ImportPreview } from '../../preload/contract.ts';
  import { importing } from './importing.svelte.ts';
  import { BANDWIDTH_UNITS, joinUnits, TIME_UNITS, unitAmong } from './units.ts';

  interface Field {
    question: Question;
    label: string;
    value: string | number | undefined;
    /** By value. A number is asked for if absent. */
    options?: [string, string][];
    answer: (text: string) => ImportChoices;
  }

  const ENCODINGS = Object.entries({
    'windows-1252': 'Western European',
    'windows-1250': 'Central European',
    'windows-1251': 'Cyrillic',
    'windows-1253': 'Greek',
    'windows-1254': 'Turkish',
    'windows-1255': 'Hebrew',
    'windows-1256': 'Arabic',
    shift_jis: 'Japanese (Shift JIS)',
    'euc-jp': 'Japanese (EUC)',
    gbk: 'Simplified Chinese',
    big5: 'Traditional Chinese',
    'euc-kr': 'Korean',
    macintosh: 'Mac Roman',
  });

  const { preview }: { preview: ImportPreview } = $props();
  const { choices } = $derived(preview);
  const rate = $derived(unitAmong(BANDWIDTH_UNITS, choices.unit));
  const time = $derived(unitAmong(TIME_UNITS, choices.unit));

  function own(
    question: Exclude<Question, 'bandwidthUnit' | 'timeUnit'>,
    label: string,
    options?: Field['options'],
  ): Field {
    return {
      question,
      label,
      options,
      value: choices[question],
      answer: (text) => ({ [question]: text === '' ? undefined : options ? text : Number(text) }),
    };
  }

  const fields = $derived(
    [
      {
        question: 'bandwidthUnit',
        label: 'Bandwidths are in',
        value: rate,
        options: BANDWIDTH_UNITS.map((unit) => [unit, unit]),
        answer: (unit) => ({ unit: joinUnits(unit, time) }),
      } satisfies Field,
      {
        question: 'timeUnit',
        label: 'Times are in',
        value: time,
        options: TIME_UNITS.map((unit) => [unit, unit]),
        answer: (unit) => ({ unit: joinUnits(rate, unit) }),
      } satisfies Field,
      own('clockMHz', 'Clock, MHz'),
      own('packetBytes', 'Packet size, bytes'),
      own('bandwidthMBps', 'Each connection, MB/s'),
      own('decimal', 'Decimal mark', [
        ['point', 'Point: 1,250.5'],
        ['comma', 'Comma: 1.250,5'],
      ]),
      own('encoding', 'Code page', ENCODINGS),
      own('urgent', 'Urgent priorities', [
        ['low', 'Low numbers'],
        ['high', 'High numbers'],
      ]),
    ].filter(({ question, value }) => Boolean(value) || preview.findings.some(({ asks }) => asks === question)),
  );
</script>

{#if fields.length > 0}
  <section aria-label="Questions">
    <h2>What the files leave open</h2>
    {#each fields as { question, label, value, options, answer } (question)}
      <label>
        {label}
        {#if options}
          <select
            value={value ?? ''}
            disabled={importing.job.isRunning}
            onchange={({ currentTarget: { value: text } }) => importing.answer(() => answer(text))}
          >
            <option value="">Choose…</option>
            {#each options as [option, title] (option)}<option value={option}>{title}</option>{/each}
          </select>
        {:else}
          <input
            type="number"
            min="0"
            step="any"
            value={value ?? ''}
            disabled={importing.job.isRunning}
            onchange={({ currentTarget: { value: text } }) => importing.answer(() => answer(text))}
          />
        {/if}
      </label>
    {/each}
  </section>
{/if}
