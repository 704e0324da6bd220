/** Notes travel with the figures, so every summary ends with them. */
export function noteLines(notes: string[]): string[] {
  return ['', ...notes.map((note) => `Note: ${note}`)];
}
