// The browser's database of works. Each is stored in parts, so that a change writes only what it has touched.

const [DATABASE, STORE] = ["stripfit-work/1", "parts"];

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
export const outcome = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @param {string} id */
const allOf = (id) => IDBKeyRange.bound([id], [id, []]);

export class Database {
  /** @param {IDBDatabase} connection */
  constructor(connection) {
    this.connection = connection;
  }

  static async open() {
    const opening = indexedDB.open(DATABASE);
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore(STORE, { keyPath: ["id", "name"] }).createIndex("name", "name");
    return new Database(await outcome(opening));
  }

  /** @param {IDBTransactionMode} [mode] */
  #store(mode) {
    return this.connection.transaction(STORE, mode).objectStore(STORE);
  }

  /**
   * The parts of one work, by name.
   * @param {string} id
   * @returns {Promise<Map<string, any>>}
   */
  async read(id) {
    return new Map((await outcome(this.#store().getAll(allOf(id)))).map(({ name, value }) => [name, value]));
  }

  /**
   * One part of every work.
   * @param {string} name
   * @returns {Promise<{id: string, value: any}[]>}
   */
  readEach(name) {
    return outcome(this.#store().index("name").getAll(name));
  }

  /**
   * All or nothing is written, even if the page is closed at once.
   * @param {string} id
   * @param {[string, unknown][]} parts One without a value is deleted.
   */
  write(id, parts) {
    const store = this.#store("readwrite");
    for (const [name, value] of parts) {
      if (value === undefined) store.delete([id, name]);
      else store.put({ id, name, value });
    }
    store.transaction.commit();
    return new Promise((resolve, reject) => Object.assign(store.transaction, { oncomplete: resolve, onabort: reject }));
  }

  /** @param {string} id */
  remove(id) {
    return outcome(this.#store("readwrite").delete(allOf(id)));
  }
}
