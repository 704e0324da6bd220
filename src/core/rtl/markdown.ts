/** A name stays text: whatever Markdown could read as a mark is escaped. */
export function asText(name: string): string {
  return name.replace(/[\\`*[\]<>|&~$]|\b_+|_+\b/g, (marks) => marks.replace(/./g, '\\$&')).replace(/\p{Cc}/gu, ' ');
}

export function table(heads: string[], rows: (string | number)[][]): string {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
