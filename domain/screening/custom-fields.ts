/** Reads World-Check One's setting `customFields`, such as `Desk=Trade|Branch=Cork`. Undefined if a part is not a pair. */
export function parseCustomFields(setting = ''): { label: string; value: string }[] | undefined {
  const parts = setting.split('|').filter((part) => part.trim() !== '');
  const pairs = parts.flatMap((part) => {
    const at = part.indexOf('=');
    const [label, value] = [part.slice(0, at).trim(), part.slice(at + 1).trim()];
    return at > 0 && label && value ? { label, value } : [];
  });
  return pairs.length === parts.length ? pairs : undefined;
}
