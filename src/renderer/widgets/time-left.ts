/** Extrapolates the pace so far. Gives nothing until there is enough of it to go by. */
export function timeLeft(elapsedS: number, fraction: number): string | undefined {
  if (elapsedS < 1 || fraction < 0.02) return undefined;
  const leftS = (elapsedS * (1 - fraction)) / fraction;
  if (leftS < 55) return `${Math.max(5, Math.ceil(leftS / 5) * 5)} s left`;
  return leftS < 5400 ? `${Math.round(leftS / 60)} min left` : `${(leftS / 3600).toFixed(1)} h left`;
}
