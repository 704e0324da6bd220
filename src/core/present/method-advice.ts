// When each method helps, from the measurements in the manual's page on the papers.

const ADVICE: Record<string, Partial<Record<string, string>> | undefined> = {
  routing: {},
  selection: {},
  interconnect: {},
};

/** `setting` is the key of a setting, and `name` one of its choices. */
export function adviceOn(setting: string, name: string): string | undefined {
  const own = ADVICE[setting];
  return own && Object.hasOwn(own, name) ? own[name] : undefined;
}
