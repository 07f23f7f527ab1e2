import { shallowReactive } from 'vue'
import type { Item } from '../contract'
import type { Pictures } from '../lib/surroundings'

/** A picture is a web address, or a path from the model's own. */
function addressOf(picture: string, model: string): string {
  const isOnWeb = /^https?:\/\//i.test(picture)
  return new URL(isOnWeb ? picture : picture.split('/').map(encodeURIComponent).join('/'), model).href
}

/** The pictures that a model's items name. The browser fetches and keeps them. */
export function modelPictures(items: Item[], model: string): Pictures {
  const named = new Map(items.flatMap(({ id, picture }) => (picture ? [[id, picture]] : [])))
  const arrived = new Map<string, string>()
  const pictures = shallowReactive({
    shown: named.size > 0,
    edition: model,
    described: undefined as Item | undefined,
    atHand: (id: string) => arrived.get(id),
    async load(id: string) {
      try {
        const image = Object.assign(new Image(), { src: addressOf(named.get(id)!, model) })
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
