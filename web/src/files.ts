// How files get in and out.

/** A file that the user gave, or that was found in a folder which they gave. */
export interface Picked {
  name: string;
  file: File;
  isFound: boolean;
}

export function picked(file: File): Picked {
  return { name: file.name, file, isFound: false };
}

async function within(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ name: entry.fullPath.slice(1), file, isFound: true }];
  }
  const [reader, entries] = [(entry as FileSystemDirectoryEntry).createReader(), [] as FileSystemEntry[]];
  // A browser gives a long folder in several batches.
  for (let batch: FileSystemEntry[] | null = null; batch?.length !== 0; ) {
    batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    entries.push(...batch);
  }
  entries.sort((first, second) => (first.name < second.name ? -1 : 1));
  return (await Promise.all(entries.map(within))).flat();
}

/** The files of a drop, with those in any folder of it. */
export async function dropped({ items }: DataTransfer): Promise<Picked[]> {
  // The items are gone once the event has been handled, so all are taken before the first wait.
  const all = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? within(entry) : Promise.resolve(file ? [picked(file)] : []);
  });
  return (await Promise.all(all)).flat();
}

export function download(name: string, blob: Blob): void {
  const link = document.createElement("a");
  // Without a type, a browser may add an ending of its own.
  link.href = URL.createObjectURL(blob.slice(0, blob.size, "application/octet-stream"));
  link.download = name.split("/").at(-1) ?? name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
