import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3-zoom';

export const ZOOM_STEP = 1.5;
const ZOOM_RANGE: [number, number] = [0.5, 100];
const KEY_STEP_PX = 40;
const CLICK_SLOP_PX = 4;

/** One pan and zoom for several panes of one size. The identity shows the whole drawing. */
export class LinkedView {
  transform = $state.raw(zoomIdentity);
  widthPx = $state(0);
  heightPx = $state(0);

  readonly #keys: Partial<Record<string, () => void>> = {
    ArrowLeft: () => this.#pan(1, 0),
    ArrowRight: () => this.#pan(-1, 0),
    ArrowUp: () => this.#pan(0, 1),
    ArrowDown: () => this.#pan(0, -1),
    '+': () => this.zoomBy(ZOOM_STEP),
    '=': () => this.zoomBy(ZOOM_STEP),
    '-': () => this.zoomBy(1 / ZOOM_STEP),
    '0': () => this.fit(),
  };

  /** An attachment that lets a pane steer the view. */
  readonly steer = (pane: HTMLElement): (() => void) => {
    const behaviour = zoom<HTMLElement, unknown>()
      .scaleExtent(ZOOM_RANGE)
      .clickDistance(CLICK_SLOP_PX)
      .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => (this.transform = transform));
    const target = select<HTMLElement, unknown>(pane).call(behaviour).on('dblclick.zoom', null);
    // d3 keeps a transform on each element, and the next gesture there starts from it.
    $effect(() => {
      if (zoomTransform(pane) !== this.transform) target.property('__zoom', this.transform);
    });
    return () => void target.on('.zoom', null);
  };

  press(event: KeyboardEvent): void {
    const action = this.#keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  fit(): void {
    this.transform = zoomIdentity;
  }

  /** About the middle of the pane. */
  zoomBy(factor: number): void {
    const middle: [number, number] = [this.widthPx / 2, this.heightPx / 2];
    const [x, y] = this.transform.invert(middle);
    const k = Math.min(Math.max(this.transform.k * factor, ZOOM_RANGE[0]), ZOOM_RANGE[1]);
    this.transform = zoomIdentity.translate(middle[0] - x * k, middle[1] - y * k).scale(k);
  }

  #pan(right: number, down: number): void {
    const step = KEY_STEP_PX / this.transform.k;
    this.transform = this.transform.translate(right * step, down * step);
  }
}
