// The reader's files in IndexedDB: bytes under their paths. Later releases must open this database.

import type { Bytes } from "../engine/protocol";
import { storageName } from "../page/storage-name";

const NAME = storageName("files");
const VERSION = 1;
const STORE = "files";

let connection: Promise<IDBDatabase> | undefined;

function connect(): Promise<IDBDatabase> {
  return (connection ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      // An open connection would keep a later release, in another tab, waiting.
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
  }));
}

async function transact<Result>(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => Result,
): Promise<Result> {
  const transaction = (await connect()).transaction(STORE, mode);
  const result = act(transaction.objectStore(STORE));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export async function loadFiles(): Promise<Map<string, Bytes>> {
  const { paths, contents } = await transact("readonly", (store) => ({
    paths: store.getAllKeys(),
    contents: store.getAll(),
  }));
  return new Map(paths.result.map((path, index) => [String(path), contents.result[index]]));
}

/** Removes the file if there are no bytes. */
export async function storeFile(path: string, bytes: Bytes | undefined): Promise<void> {
  await transact("readwrite", (store) => (bytes ? store.put(bytes, path) : store.delete(path)));
}
