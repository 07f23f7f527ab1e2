/** Keeps up to `size` values for each owner, for as long as that lives. When it is full, it starts again. */
export function boundedCache<Value>(size: number) {
  const caches = new WeakMap<object, Map<number | string, Value>>()
  return (owner: object, key: number | string, compute: () => Value): Value => {
    const cache = caches.get(owner) ?? new Map<number | string, Value>()
    let value = cache.get(key)
    if (value === undefined) {
      if (cache.size >= size) cache.clear()
      caches.set(owner, cache.set(key, (value = compute())))
    }
    return value
  }
}
