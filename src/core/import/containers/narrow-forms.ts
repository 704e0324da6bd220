/** Full-width signs, digits and letters, and no-break spaces, as ASCII. NFKC on the whole would also make 102 of 10². */
export function withNarrowForms(text: string): string {
  return text.replace(/[\uff01-\uff5e\u3000\u00a0\u202f]+/g, (wide) => wide.normalize('NFKC'));
}
