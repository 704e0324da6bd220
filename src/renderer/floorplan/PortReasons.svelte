<script lang="ts">
  import { describeGroups, isObstacle, reasonTitle } from '../../core/export/explanation-wording.ts';
  import { count } from '../../core/export/result-wording.ts';
  import type { PortResult } from '../../core/model/design-result.ts';
  import { describePort } from '../../core/model/network.ts';

  const { port }: { port: PortResult | undefined } = $props();
</script>

<section aria-label="Why this port is not smaller">
  {#if !port}
    <p class="muted">Select a port to see what keeps it from being smaller.</p>
  {:else}
    <strong>{describePort(port)}</strong>
    <p class="muted">{count(port.lanes, 'lane')}, VCs × flits: {describeGroups(port)}</p>
    <ul>
      {#each port.reasons as reason, at (at)}
        <li class:muted={!isObstacle(reason)}><strong>{reasonTitle(port, reason)}.</strong> {reason.message}</li>
      {:else}
        <li class="muted">This result holds no reasons. Verify again to work them out.</li>
      {/each}
    </ul>
  {/if}
</section>

<style>
  section {
    flex: none;
    max-height: 45%;
    padding: 6px 16px;
    border-top: 1px solid var(--border);
    font-size: 12px;
    overflow: auto;
    overflow-wrap: anywhere;
  }

  ul {
    padding: 0;
    list-style: none;
  }

  li {
    margin-top: 4px;
  }
</style>
