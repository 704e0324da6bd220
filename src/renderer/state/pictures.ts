import { request } from './bridge.ts';
import { workbench } from './workbench.svelte.ts';

export function saveSvg(name: string, svg: string): void {
  workbench.saving('picture', () =>
    request('savePicture', { name, format: 'svg', bytes: new TextEncoder().encode(svg) }),
  );
}

export function savePng(name: string, canvas: HTMLCanvasElement): void {
  workbench.saving('picture', async () => {
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!blob) throw new Error('The picture is too large.');
    return request('savePicture', { name, format: 'png', bytes: new Uint8Array(await blob.arrayBuffer()) });
  });
}
