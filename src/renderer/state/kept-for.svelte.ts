/** One state for each key, made when first asked for. It outlives the view that asked, and so do its derived values. */
export function keptFor<Key extends object, State>(create: (key: Key) => State): (key: Key) => State {
  const states = new WeakMap<Key, State>();
  return (key) => {
    if (!states.has(key)) $effect.root(() => void states.set(key, create(key)));
    return states.get(key) as State;
  };
}
