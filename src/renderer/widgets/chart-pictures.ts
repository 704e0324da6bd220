// A picture is a second chart of the same plot, so that it shows no tooltip and has an opaque background.
import { BasicPlatform, Chart, type Plugin } from 'chart.js';
import type { Plot } from './chart-theme.ts';
import { recordSvg } from './svg-recorder.ts';

export interface ChartPicture extends Plot {
  width: number;
  height: number;
  background: string;
}

const PNG_PIXEL_RATIO = 2;

export function chartAsSvg(picture: ChartPicture): string {
  const context = blankContext(picture.width, picture.height);
  const serialise = recordSvg(context, picture.width, picture.height);
  // A line with segment options is drawn on the context itself, and not through a Path2D.
  const datasets = picture.datasets.map((dataset) => ({ segment: {}, ...dataset }));
  return drawn(context, { ...picture, datasets }, 1, serialise);
}

export function chartAsCanvas(picture: ChartPicture): HTMLCanvasElement {
  const context = blankContext(picture.width, picture.height);
  return drawn(context, picture, PNG_PIXEL_RATIO, () => {
    const copy = blankContext(context.canvas.width, context.canvas.height);
    copy.drawImage(context.canvas, 0, 0);
    return copy.canvas;
  });
}

function blankContext(width: number, height: number): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  if (!context) throw new Error('The picture is too large.');
  return context;
}

/** Destroying a chart clears its canvas, so `take` runs before that. */
function drawn<Taken>(
  context: CanvasRenderingContext2D,
  { datasets, options, width, height, background }: ChartPicture,
  devicePixelRatio: number,
  take: () => Taken,
): Taken {
  const backdrop: Plugin<'line'> = {
    id: 'backdrop',
    beforeDraw() {
      context.fillStyle = background;
      context.fillRect(0, 0, width, height);
    },
  };
  const chart = new Chart(context, {
    type: 'line',
    data: { datasets },
    options: { ...options, responsive: false, devicePixelRatio, layout: { padding: 8 } },
    plugins: [backdrop],
    platform: BasicPlatform,
  });
  try {
    return take();
  } finally {
    chart.destroy();
  }
}
