/** A random GUID. `crypto.randomUUID` is missing from pages that are served without TLS. */
export function newId(): string {
  const digits = [...crypto.getRandomValues(new Uint8Array(31))].map((byte) => byte % 16);
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) => {
    const digit = digits.pop() ?? 0;
    return (place === 'x' ? digit : 8 + (digit % 4)).toString(16);
  });
}
