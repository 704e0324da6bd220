import { fcnnlsVector } from 'ml-fcnnls';

const SIGNIFICANT_DIGITS = 5;

export function rounded(value: number): number {
  return Number(value.toPrecision(SIGNIFICANT_DIGITS));
}

/** Non-negative least squares on relative errors, so that a small router counts as much as a large one. */
export function fit<Row, Term extends string>(
  rows: Row[],
  termsOf: (row: Row) => Record<Term, number>,
  measuredOf: (row: Row) => number,
): Record<Term, number> {
  const names = Object.keys(termsOf(rows[0])) as Term[];
  const matrix = rows.map((row) => names.map((name) => termsOf(row)[name] / measuredOf(row)));
  const solution = solveNonNegative(
    matrix,
    rows.map(() => 1),
  );
  return Object.fromEntries(names.map((name, column) => [name, rounded(solution[column])])) as Record<Term, number>;
}

/** No column may be all zero. */
export function solveNonNegative(matrix: number[][], wanted: number[]): number[] {
  const norms = matrix[0].map((_, column) => Math.hypot(...matrix.map((line) => line[column])));
  const solution = fcnnlsVector(
    matrix.map((line) => line.map((value, column) => value / norms[column])),
    wanted,
  ).K.to1DArray();
  return solution.map((value, column) => value / norms[column]);
}

export function scaled<Term extends string>(coefficients: Record<Term, number>, factor: number): Record<Term, number> {
  const entries = Object.entries<number>(coefficients).map(([name, value]) => [name, rounded(value * factor)]);
  return Object.fromEntries(entries) as Record<Term, number>;
}
