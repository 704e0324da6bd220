<script lang="ts">
  let { checked = $bindable() }: { checked: boolean } = $props();
</script>

<label title="As a job array, which goes on when the app is closed. The Cluster view has its settings.">
  <input type="checkbox" bind:checked />On Slurm
</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 4px;
    white-space: nowrap;
  }
</style>
