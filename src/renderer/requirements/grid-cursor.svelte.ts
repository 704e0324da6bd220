export interface Position {
  row: number;
  column: number;
}

/** Inclusive on all sides. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface GridSize {
  rows: number;
  columns: number;
}

const STEPS: Partial<Record<string, [down: number, across: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The active cell of a grid, and the far corner of the range that starts there. Both stay within the grid. */
export class GridCursor {
  #active = $state.raw<Position>({ row: 0, column: 0 });
  #corner = $state.raw<Position>({ row: 0, column: 0 });
  readonly #size: () => GridSize;

  constructor(size: () => GridSize) {
    this.#size = size;
  }

  get active(): Position {
    return this.#within(this.#active);
  }

  get corner(): Position {
    return this.#within(this.#corner);
  }

  get range(): CellRange {
    const { active, corner } = this;
    return {
      top: Math.min(active.row, corner.row),
      left: Math.min(active.column, corner.column),
      bottom: Math.max(active.row, corner.row),
      right: Math.max(active.column, corner.column),
    };
  }

  moveTo(position: Position, extendsRange = false): void {
    this.#corner = this.#within(position);
    if (!extendsRange) this.#active = this.#corner;
  }

  /** Says whether the key is one that moves. Tab past either end of a row is not, so that it leaves the grid. */
  press({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent, pageRows: number): boolean {
    const isFar = ctrlKey || metaKey;
    const { rows, columns } = this.#size();
    const { row, column } = shiftKey && key !== 'Tab' && key !== 'Enter' ? this.corner : this.active;
    const step = STEPS[key];
    const back = shiftKey ? -1 : 1;
    if (step) {
      const far = isFar ? rows + columns : 1;
      this.moveTo({ row: row + step[0] * far, column: column + step[1] * far }, shiftKey);
    } else if (key === 'PageUp' || key === 'PageDown') {
      this.moveTo({ row: row + (key === 'PageUp' ? -pageRows : pageRows), column }, shiftKey);
    } else if (key === 'Home') this.moveTo({ row: isFar ? 0 : row, column: 0 }, shiftKey);
    else if (key === 'End') this.moveTo({ row: isFar ? rows : row, column: columns }, shiftKey);
    else if (key === 'Enter') this.moveTo({ row: row + back, column });
    else if (key === 'Tab' && !isFar && column + back >= 0 && column + back < columns) {
      this.moveTo({ row, column: column + back });
    } else return false;
    return true;
  }

  selectAll(): void {
    this.moveTo({ row: 0, column: 0 });
    this.moveTo({ row: Infinity, column: Infinity }, true);
  }

  #within({ row, column }: Position): Position {
    const { rows, columns } = this.#size();
    return { row: Math.max(0, Math.min(row, rows - 1)), column: Math.max(0, Math.min(column, columns - 1)) };
  }
}
