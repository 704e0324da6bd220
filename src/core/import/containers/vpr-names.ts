// VPR names a block by a regular expression, such as `.*dsp_1[^\d].*`, which it matches against its netlist.

/** An escape, a class, a look-around, the start of a group, or one character; and how often it may stand. */
const PIECE = /(\\.|\[(?:\\.|[^\]\\[])+\]|\(\?<?[=!][^()]*\)|\(\?:|.)([*+?]|\{[\d,]+\})*/gs;
/** Stands for whatever the pattern leaves open. No XML holds it. */
const GAP = '\0';

function textOf(piece: string, repeats: string | undefined): string {
  if (/^([()^$*+?]|\(\?.*)$/s.test(piece)) return '';
  // Synthesis tools put a bar between the levels of a hierarchy.
  if (piece === '\\|' || piece === '[|]') return '.';
  if (piece === '|' || /^(\\[a-z]|\[\^.*)$/is.test(piece)) return GAP;
  if (piece.length > 2) return repeats ? GAP : piece.slice(1, -1).replaceAll('\\', '');
  return piece === '.' && repeats ? GAP : piece.replace(/^\\/, '');
}

/** The pattern's literal text, with an underscore for a gap inside it. */
export function readableName(pattern: string): string {
  const text = [...pattern.matchAll(PIECE)].map((match) => textOf(match[1], match.at(2))).join('');
  const parts = text.split(GAP).map((part) => part.replace(/^[.\s]+|[.\s]$/g, ''));
  return (
    parts
      .filter(Boolean)
      .reduce((name, part) => (name ? `${name.replace(/_$/, '')}_${part.replace(/^_/, '')}` : part), '') || 'block'
  );
}

/** By pattern. Where several give one name, in any letter case, the later ones get a number. */
export function distinctNames(patterns: Iterable<string>): Map<string, string> {
  const names = new Map([...patterns].map((pattern) => [pattern, readableName(pattern)]));
  const taken = new Set([...names.values()].map((name) => name.toLowerCase()));
  const lastNumbers = new Map<string, number>();
  for (const [pattern, name] of names) {
    const key = name.toLowerCase();
    let number = (lastNumbers.get(key) ?? 0) + 1;
    while (number > 1 && taken.has(`${key}-${number}`)) number++;
    lastNumbers.set(key, number);
    if (number > 1) names.set(pattern, `${name}-${number}`);
  }
  return names;
}
