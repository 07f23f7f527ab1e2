import pLimit from 'p-limit'
import { LRUCache } from 'lru-cache'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { call } from '../api'
import { type Dataset, isIllustrated, type Item, type Picture } from '../contract'
import { hasDetails, plural } from '../lib/format'
import { usePrompts } from '../shell/prompts'
import { useDatasets } from './datasets'
import { useParticipant } from '../participant/participant'

const KEPT_CHARACTERS = 64 * 2 ** 20
const RETRY_MS = 60_000

// A browser opens six connections to one server, and an answer must never wait for a slow picture.
const fromDisk = pLimit(2)
const fromWeb = pLimit(3)

/** The items' own pictures, of the data on screen: the study's in participant mode, and otherwise the current set's. */
export const usePictures = defineStore('pictures', () => {
  const datasets = useDatasets()
  const participant = useParticipant()
  const study = computed(() => participant.kiosk?.study)
  const shownInStudy = ref(false)
  /** Whether screens keep room for pictures. It holds for all items alike, so that nothing moves as they arrive. */
  const shown = computed(() =>
    study.value ? shownInStudy.value : !!datasets.current && isIllustrated(datasets.current),
  )
  /** Changes with the data and with what is allowed, and so whenever an item's picture may be another. */
  const edition = computed(
    () => study.value ?? [datasets.current?.file, datasets.current?.allowedHosts].join(' '),
  )
  const lastFailure = ref<string>()
  /** The item whose description is open. */
  const described = shallowRef<Item>()
  const kept = new LRUCache<string, string>({
    maxSize: KEPT_CHARACTERS,
    sizeCalculation: (url) => url.length,
  })
  const failedAt = new Map<string, number>()

  function forget() {
    kept.clear()
    failedAt.clear()
    lastFailure.value = described.value = undefined
  }
  watch(edition, forget, { flush: 'sync' })

  async function lookAtStudy(id?: string) {
    shownInStudy.value = false
    const answer = id !== undefined && (await call('pictures.shownInStudy', { study: id }).catch(() => false))
    if (id === study.value) shownInStudy.value = answer
  }
  watch(study, lookAtStudy, { immediate: true })

  async function ask(item: string, fetch: boolean, signal: AbortSignal): Promise<Picture> {
    signal.throwIfAborted()
    return study.value
      ? call('pictures.getInStudy', { study: study.value, item, fetch }, { signal })
      : call('pictures.get', { ...datasets.source, item, fetch }, { signal })
  }

  /** Never rejects: without a picture, the generated art stays. */
  async function load(id: string, signal: AbortSignal): Promise<string | undefined> {
    if (Date.now() - (failedAt.get(id) ?? -Infinity) < RETRY_MS) return undefined
    const began = edition.value
    try {
      let picture = await fromDisk(() => ask(id, false, signal))
      if (picture.state === 'remote') picture = await fromWeb(() => ask(id, true, signal))
      if (edition.value !== began) return undefined
      if (picture.state === 'ready') return kept.set(id, picture.dataUrl).get(id)
      if (picture.state === 'failed') lastFailure.value = picture.reason
      failedAt.set(id, Date.now())
    } catch {
      // It was cancelled, or the store has a problem, which the user's next step reports.
    }
    return undefined
  }

  const atHand = (id: string) => kept.get(id)

  function describe(item: Item | undefined) {
    described.value = item && hasDetails(item, true) ? item : undefined
  }

  async function allow(dataset: string, hosts: string[]) {
    await call('pictures.allow', { dataset, hosts })
    await datasets.refresh()
  }

  return { shown, edition, lastFailure, described, atHand, load, describe, allow }
})

export const WHAT_HOSTS_LEARN =
  'Each picture is fetched when it is first shown, and then kept on this computer. Its host, and any that it ' +
  'redirects to, can tell your network address and which pictures you were shown.'

/** Allows the hosts that the data set names now, and keeps those that a study's earlier data may still use. */
export function allowEveryHost({ id, pictures, allowedHosts = [] }: Dataset): Promise<void> {
  return usePictures().allow(id, [...allowedHosts, ...(pictures?.hosts ?? []).map(({ host }) => host)])
}

/** After an import, asks about the hosts that are not allowed yet. */
export function offerPictures(dataset: Dataset): void {
  const fresh = dataset.pictures?.hosts.filter(({ host }) => !dataset.allowedHosts?.includes(host)) ?? []
  if (fresh.length === 0) return
  usePrompts().ask({
    title: 'Load pictures from the web?',
    message: `${WHAT_HOSTS_LEARN} You can change this on the data set’s page.`,
    details: fresh.map(({ host, pictures }) => `${host}: ${plural(pictures, 'picture')}`),
    confirm: 'Allow',
    decline: 'Not now',
    action: () => allowEveryHost(dataset),
  })
}
