/** Prints rows under their keys, the first column to the left and the rest to the right. */
export function printTable(title: string, rows: Record<string, string | number>[]): void {
  const heads = Object.keys(rows[0]);
  const lines = [heads, ...rows.map((row) => heads.map((head) => String(row[head])))];
  const widths = heads.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  console.log(`\n${title}`);
  for (const line of lines) {
    console.log(
      line.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join('  '),
    );
  }
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

/** A dash where there is no figure, as for the mean of nothing. */
export function percent(share: number): string {
  return Number.isNaN(share) ? '–' : `${(100 * share).toFixed(1)}%`;
}
