export function saveFile(file: File | undefined): void {
  if (!file) return;
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}
