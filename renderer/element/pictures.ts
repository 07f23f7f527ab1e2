import { computed, shallowReactive } from 'vue'
import type { Item } from '../contract'
import type { Pictures } from '../lib/surroundings'

/** A picture is a web address, or a path from `base`. A server gives no files, so those may have none. */
function addressOf(item: Item | undefined, base?: string): string | undefined {
  const picture = item?.picture
  if (!picture || /^https?:\/\//i.test(picture)) return picture
  return base && new URL(picture.split('/').map(encodeURIComponent).join('/'), base).href
}

/** The pictures of the items that have come by. The browser fetches and keeps them. */
export function modelPictures(items: ReadonlyMap<string, Item>, base: () => string | undefined): Pictures {
  const shown = computed(() => [...items.values()].some((item) => addressOf(item, base())))
  const arrived = new Map<string, string>()
  const pictures = shallowReactive({
    get shown() {
      return shown.value
    },
    get edition() {
      return base() ?? 'web'
    },
    described: undefined as Item | undefined,
    atHand: (id: string) => arrived.get(id),
    async load(id: string) {
      try {
        const image = Object.assign(new Image(), { src: addressOf(items.get(id), base()) ?? '' })
        await new Promise((onload, onerror) => Object.assign(image, { onload, onerror }))
        arrived.set(id, image.src)
      } catch {
        // The generated art stays.
      }
      return arrived.get(id)
    },
    describe(item: Item | undefined) {
      pictures.described = item?.description ? item : undefined
    },
  })
  return pictures
}
