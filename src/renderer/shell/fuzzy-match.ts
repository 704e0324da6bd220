const WORD_START = 3;
const ADJACENT = 4;

/** The items whose text holds the query's letters in order, best first: starts of words and runs of letters count. */
export function fuzzyFilter<Item>(items: Item[], query: string, textOf: (item: Item) => string): Item[] {
  const letters = query.toLowerCase().replace(/\s/g, '');
  if (letters === '') return items;
  return items
    .map((item) => ({ item, score: scoreOf(letters, textOf(item).toLowerCase()) }))
    .filter(({ score }) => score > -Infinity)
    .sort((a, b) => b.score - a.score)
    .map(({ item }) => item);
}

function scoreOf(letters: string, text: string): number {
  // The best score with the letters so far, of which the last lies at each place of the text.
  let ending: number[] = [];
  for (let index = 0; index < letters.length; index++) {
    const previous = ending;
    let earlier = index === 0 ? 0 : -Infinity;
    ending = Array.from({ length: text.length }, (_, at) => {
      const adjacent = index > 0 && at > 0 ? previous[at - 1] : -Infinity;
      earlier = Math.max(earlier, adjacent);
      if (text[at] !== letters[index]) return -Infinity;
      return Math.max(earlier, adjacent + ADJACENT) + (at === 0 || text[at - 1] === ' ' ? WORD_START : 0);
    });
  }
  // Of equal matches, the shorter text wins.
  return Math.max(...ending) - text.length / 1000;
}
