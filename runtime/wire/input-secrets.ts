/** Whether a field's name marks its value as one that the server never sends back. */
export function isSecret(name: string): boolean {
  return /password|secret|token/i.test(name);
}
