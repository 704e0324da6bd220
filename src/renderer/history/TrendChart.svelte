<!-- @component Area and worst slack, revision by revision in the order of their making. -->
<script lang="ts">
  import type { Glance } from '../../core/compare/glance.ts';
  import type { RevisionSummary } from '../../store/records.ts';
  import { linearAxis, type ChartTheme, type Plot } from '../widgets/chart-theme.ts';
  import ChartCanvas from '../widgets/ChartCanvas.svelte';
  import { moment } from '../widgets/figures.ts';

  const { revisions, glances }: { revisions: RevisionSummary[]; glances: ReadonlyMap<number, Glance> } = $props();
  /** Okabe and Ito's vermilion, against the accent's blue. */
  const SLACK_COLOUR = '#d55e00';

  function titleAt(revisionId: number | null): string {
    const revision = revisions.find(({ id }) => id === revisionId);
    return revision ? `${revision.name}, ${moment(revision.createdAt)}` : '';
  }

  function plot(theme: ChartTheme): Plot {
    const line = (colour: string) => ({ borderColor: colour, backgroundColor: colour, borderWidth: 2 });
    const x = linearAxis(theme, 'Revision');
    return {
      datasets: [
        {
          label: 'Area, mm²',
          data: revisions.map(({ id, areaMm2 }) => ({ x: id, y: areaMm2 })),
          ...line(theme.accent),
        },
        {
          label: 'Worst slack, ns',
          data: revisions.map(({ id }) => ({ x: id, y: glances.get(id)?.worstSlackNs ?? NaN })),
          ...line(SLACK_COLOUR),
          borderDash: [5, 3],
          pointStyle: 'rect',
          yAxisID: 'slack',
        },
      ],
      options: {
        interaction: { mode: 'index', intersect: false },
        plugins: { tooltip: { callbacks: { title: ([{ parsed }]) => titleAt(parsed.x) } } },
        scales: {
          x: { ...x, min: 1, max: Math.max(2, revisions.length), ticks: { ...x.ticks, precision: 0 } },
          y: { ...linearAxis(theme, 'mm²'), beginAtZero: true },
          slack: { ...linearAxis(theme, 'ns'), beginAtZero: true, position: 'right', grid: { display: false } },
        },
      },
    };
  }
</script>

<figure>
  <figcaption class="toolbar">
    <h2>Over time</h2>
    <span class="end"><i style:border-color="var(--accent)"></i>Area</span>
    <span><i style:border-color={SLACK_COLOUR} style:border-top-style="dashed"></i>Worst slack</span>
  </figcaption>
  <div>
    {#if revisions.length > 0}
      <ChartCanvas label="Area and worst slack over time" {plot} />
    {:else}
      <p class="muted">Each revision adds a point.</p>
    {/if}
  </div>
</figure>

<style>
  figure {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-width: 0;
    border-left: 1px solid var(--border);
  }

  figcaption {
    min-height: 43px;
  }

  i {
    display: inline-block;
    width: 16px;
    margin-right: 5px;
    border-top: 2px solid;
    vertical-align: middle;
  }

  div {
    position: relative;
    flex: 1;
    min-height: 0;
    margin: 8px 8px 2px;
  }

  p {
    padding: 24px;
    text-align: center;
  }
</style>
