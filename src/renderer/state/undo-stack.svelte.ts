const MOST_STEPS = 500;

interface Step<State> {
  label: string;
  state: State;
}

/** States are immutable and share what an edit leaves alone, so keeping each of them costs little. */
export class UndoStack<State> {
  #current: State;
  #past = $state.raw<Step<State>[]>([]);
  #future = $state.raw<Step<State>[]>([]);

  constructor(state: State) {
    this.#current = $state.raw(state);
  }

  get current(): State {
    return this.#current;
  }

  /** The labels of the edits that undo and redo would act on. */
  get undoable(): string | undefined {
    return this.#past.at(-1)?.label;
  }

  get redoable(): string | undefined {
    return this.#future.at(-1)?.label;
  }

  push(label: string, state: State): void {
    this.#past = [...this.#past.slice(-MOST_STEPS), { label, state: this.#current }];
    this.#future = [];
    this.#current = state;
  }

  undo(): void {
    [this.#past, this.#future] = this.#step(this.#past, this.#future);
  }

  redo(): void {
    [this.#future, this.#past] = this.#step(this.#future, this.#past);
  }

  reset(state: State): void {
    this.#past = this.#future = [];
    this.#current = state;
  }

  #step(from: Step<State>[], to: Step<State>[]): Step<State>[][] {
    const step = from.at(-1);
    if (!step) return [from, to];
    const left = { label: step.label, state: this.#current };
    this.#current = step.state;
    return [from.slice(0, -1), [...to, left]];
  }
}
