<!-- @component A ranked method's name, behind the mark that its curve has. -->
<script lang="ts">
  import { styleOf } from './curve.ts';

  const { name, place }: { name: string; place: number } = $props();
  const { light, dark, glyph } = $derived(styleOf({ slot: place }));
</script>

<span aria-hidden="true" data-glyph={glyph} style:color="light-dark({light}, {dark})"></span>{name}

<style>
  span::before {
    display: inline-block;
    width: 16px;
    content: attr(data-glyph);
  }
</style>
