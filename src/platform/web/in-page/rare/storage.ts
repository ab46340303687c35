// Reads and writes all that an origin has stored: local storage, session storage and IndexedDB.
import { decoded, encoded } from './values'

interface Stored {
  readonly local: [string, string][]
  readonly session: [string, string][]
  readonly databases: { readonly name: string; readonly version: number; readonly stores: Store[] }[]
}

interface Store {
  readonly name: string
  readonly options: IDBObjectStoreParameters
  readonly indexes: Pick<IDBIndex, 'name' | 'keyPath' | 'unique' | 'multiEntry'>[]
  readonly keys: IDBValidKey[]
  readonly values: unknown[]
}

/** Neither, if it has stored nothing. */
export async function read(): Promise<{ stored?: string; refusal?: string }> {
  try {
    const databases = await Promise.all((await indexedDB.databases()).map(({ name = '' }) => readDatabase(name)))
    const stored: Stored = { local: itemsOf(localStorage), session: itemsOf(sessionStorage), databases }
    return Object.values(stored).flat().length > 0 ? { stored: JSON.stringify(await encoded(stored)) } : {}
  } catch (error) {
    return { refusal: `the storage of ${origin} cannot be copied (${(error as Error).message})` }
  }
}

export async function write(text?: string): Promise<void> {
  const { local = [], session = [], databases = [] } = text ? (decoded(JSON.parse(text)) as Stored) : {}
  for (const [storage, items] of [
    [localStorage, local],
    [sessionStorage, session],
  ] as const) {
    storage.clear()
    for (const [key, value] of items) storage.setItem(key, value)
  }
  for (const { name = '' } of await indexedDB.databases()) await result(indexedDB.deleteDatabase(name))
  for (const { name, version, stores } of databases) {
    const opening = indexedDB.open(name, version)
    opening.onupgradeneeded = () => stores.forEach((store) => writeStore(opening.result, store))
    ;(await result(opening)).close()
  }
}

function itemsOf(storage: Storage): [string, string][] {
  return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '').map((key) => [
    key,
    storage.getItem(key) ?? '',
  ])
}

async function readDatabase(name: string): Promise<Stored['databases'][number]> {
  const database = await result(indexedDB.open(name))
  const stores = [...database.objectStoreNames].map(async (storeName): Promise<Store> => {
    const store = database.transaction(storeName).objectStore(storeName)
    const indexes = [...store.indexNames]
      .map((each) => store.index(each))
      .map(({ name, keyPath, unique, multiEntry }) => ({ name, keyPath, unique, multiEntry }))
    const [keys, values] = await Promise.all([result(store.getAllKeys()), result<unknown[]>(store.getAll())])
    return {
      name: storeName,
      options: { keyPath: store.keyPath, autoIncrement: store.autoIncrement },
      indexes,
      keys,
      values,
    }
  })
  return { name, version: database.version, stores: await Promise.all(stores).finally(() => database.close()) }
}

function writeStore(database: IDBDatabase, { name, options, indexes, keys, values }: Store): void {
  const store = database.createObjectStore(name, options)
  for (const index of indexes) store.createIndex(index.name, index.keyPath, index)
  values.forEach((value, index) => store.put(value, options.keyPath === null ? keys[index] : undefined))
}

function result<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error ?? new Error('IndexedDB refused.'))
    request.addEventListener('blocked', () => reject(new Error('Another tab has the database open.')))
  })
}
