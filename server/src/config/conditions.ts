/** Whether these conditions are those of a client, which Node does not run. */
export function isBundled(conditions: readonly string[]): boolean {
  return conditions.includes("browser") || conditions.includes("react-native");
}
