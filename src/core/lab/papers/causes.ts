import type { Claim } from '../../model/paper-result.ts';

/** The sentences, as one cause, if any of the claims does not hold. */
export function causeOf(claims: Claim[], ...sentences: string[]): string[] {
  return claims.every(({ holds }) => holds) ? [] : [sentences.join(' ')];
}
