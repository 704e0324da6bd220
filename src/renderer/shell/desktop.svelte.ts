import type { RecentProject } from '../../preload/contract.ts';
import type { Theme } from '../../preload/desktop-contract.ts';
import { request } from '../state/bridge.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** The state of what surrounds the views. */
class Desktop {
  isPaletteOpen = $state(false);
  isQueueOpen = $state(false);
  theme = $state<Theme>('system');
  recent = $state.raw<RecentProject[]>([]);

  refresh(): void {
    Promise.all([request('readTheme', {}), request('readStartPage', {})]).then(
      ([theme, { recent }]) => Object.assign(this, { theme, recent }),
      (error: unknown) => workbench.fail('The recent projects could not be listed', error),
    );
  }

  chooseTheme(theme: Theme): void {
    workbench.attempt('The theme could not be changed', async () => {
      this.theme = await request('setTheme', { theme });
    });
  }
}

export const desktop = new Desktop();
