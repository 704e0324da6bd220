import type { PaperResult } from '../../core/model/paper-result.ts';
import { PAPERS } from '../../core/model/papers.ts';
import { DEFAULT_SEED } from '../../core/model/settings.ts';
import { lab } from './lab.svelte.ts';

/** The Lab's page of papers. */
class Papers {
  chosen = $state<string>(PAPERS[0].name);
  isQuick = $state(false);
  seed = $state<number | null>(DEFAULT_SEED);
  /** The latest of each paper. */
  results = $state.raw<Partial<Record<string, PaperResult>>>({});

  run(): void {
    const input = { paper: this.chosen, isQuick: this.isQuick };
    lab.occupy(async () => {
      const finished = await lab.job.run('Rerunning the paper', 'paper', input, this.seed ?? DEFAULT_SEED);
      if (finished) this.#keep(finished.output);
    });
  }

  open(result: PaperResult): void {
    this.#keep(result);
    this.chosen = result.paper;
    lab.page = 'papers';
  }

  #keep(result: PaperResult): void {
    this.results = { ...this.results, [result.paper]: result };
  }
}

export const papers = new Papers();
