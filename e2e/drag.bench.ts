import { basename, delimiter } from 'node:path';
import { printTable } from '../bench/table.ts';
import { expect, test } from './app.ts';
import { canvasOf, coreOn } from './floorplan.ts';

const MOVES = 400;
const PIXELS_A_MOVE = 5;

test('a core is dragged in circles', async ({ app }) => {
  const rows = [];
  for (const path of process.env.MESHWRIGHT_BENCH_PROJECTS!.split(delimiter)) {
    await app.goTo('Start');
    await app.chooseFiles(path);
    await app.button('Open project…').click();
    const { mouse } = app.page;
    await mouse.move(...(await coreOn(app, 2, 2)));
    await mouse.down();
    const { x, y, width, height } = (await canvasOf(app).boundingBox())!;
    const radius = 0.3 * Math.min(width, height);
    const stop = await canvasOf(app).evaluateHandle((canvas) => {
      const frameTimes: number[] = [];
      let estimates = 0;
      const count = (time: number) => frameTimes.push(time) && requestAnimationFrame(count);
      requestAnimationFrame(count);
      new MutationObserver(() => estimates++).observe(canvas, { attributeFilter: ['data-estimates'] });
      return () => ({ frameTimes, estimates });
    });
    // A mouse does not wait for the window, so neither do these moves.
    const moves = [];
    for (let move = 0; move < MOVES; move++) {
      const angle = (move * PIXELS_A_MOVE) / radius;
      moves.push(mouse.move(x + width / 2 + radius * Math.cos(angle), y + height / 2 + radius * Math.sin(angle)));
      await new Promise((resolve) => setTimeout(resolve, 1000 / 60));
    }
    await Promise.all(moves);
    const { frameTimes, estimates } = await stop.evaluate((read) => read());
    await app.picture(`drag-${basename(path)}`);
    await mouse.up();
    expect(estimates).toBeGreaterThan(0);
    const seconds = (frameTimes.at(-1)! - frameTimes[0]) / 1000;
    const gaps = frameTimes.slice(1).map((time, at) => time - frameTimes[at]);
    rows.push({
      Design: basename(path, '.meshwright'),
      'Frames a second': (gaps.length / seconds).toFixed(1),
      'Longest frame, ms': Math.max(...gaps).toFixed(0),
      'New estimates a second': (estimates / seconds).toFixed(1),
    });
  }
  printTable('Dragging a core, without a GPU', rows);
});
