/** The paths, such as `result.flows`, at which two JSON documents differ. A list counts as one field. */
export function differingFields(first: unknown, second: unknown, path = ''): string[] {
  if (first === second) return [];
  if (!isContainer(first) || !isContainer(second) || Array.isArray(first) !== Array.isArray(second)) return [path];
  const keys = [...new Set([...Object.keys(first), ...Object.keys(second)])];
  if (Array.isArray(first)) {
    return keys.some((key) => differingFields(first[key], second[key]).length > 0) ? [path] : [];
  }
  return keys.flatMap((key) => differingFields(first[key], second[key], path ? `${path}.${key}` : key));
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
