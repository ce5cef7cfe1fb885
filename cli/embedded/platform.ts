export function requireSupportedPlatform(): void {
  if (process.platform === 'linux' || process.platform === 'darwin') return;
  const wayOut = process.platform === 'win32' ? 'On Windows, run Anteroom inside WSL.' : 'Use one of those.';
  throw new Error(`\`anteroom dev\` runs on Linux and macOS. ${wayOut}`);
}
