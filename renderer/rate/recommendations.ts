import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { pick } from '../../src/common/pick'
import { fittedLimits } from '../../src/model/catalogue/fitted-limits'
import { call } from '../api'
import { ITEM_FILTER, type ItemFilter, type Predictor, RECOMMEND } from '../contract'
import { filterCount } from '../filter/controls'
import { numbersAreValid } from '../lib/focus'
import { singleFlight } from '../lib/once'
import { sameSettings, useResult } from '../lib/result'
import { saveFile } from '../lib/files'
import { useDatasets } from '../data/datasets'
import { useSessions } from './sessions'

export const PAGE = 12
const SLIDER_PAUSE_MS = 40

/** The open session's predicted likes, kept in step with its answers and these settings. */
export const useRecommendations = defineStore('recommendations', () => {
  const datasets = useDatasets()
  const sessions = useSessions()
  const predictor = ref<Predictor>(RECOMMEND.predictor.default)
  const adventure = ref(RECOMMEND.adventure.default)
  const filter = shallowRef<ItemFilter>({})
  const newItems = ref<number>()
  const top = ref(PAGE)

  const kept = computed(() => ({
    predictor: predictor.value,
    adventure: adventure.value,
    newItems: newItems.value,
    ...filter.value,
  }))
  const request = computed(() => ({ id: sessions.current?.id ?? '', ...kept.value, top: top.value }))
  const filtersInUse = computed(() => filterCount(filter.value))
  const result = useResult(
    () => request.value,
    (input, options) => call('sessions.recommend', input, options),
  )
  const { task } = result

  function refresh() {
    if (!sessions.current || sessions.current.screen) task.reset()
    else void result.refresh(task.value ? SLIDER_PAUSE_MS : 0)
  }

  let stored: object | undefined
  watch(
    () => sessions.current?.id,
    () => {
      const { fromYear, toYear, ...settings } = sessions.current?.recommendSettings ?? {}
      task.reset()
      predictor.value = settings.predictor ?? RECOMMEND.predictor.default
      adventure.value = settings.adventure ?? RECOMMEND.adventure.default
      newItems.value = settings.newItems || undefined
      // A stored session may hold years that leave nothing between them.
      const years = (fromYear ?? 0) > (toYear ?? Infinity) ? {} : { fromYear, toYear }
      filter.value = pick(ITEM_FILTER, { ...settings, ...years })
      top.value = PAGE
      stored = kept.value
    },
    { immediate: true, flush: 'sync' },
  )
  watch(
    () => datasets.basis,
    () => datasets.current && (filter.value = fittedLimits(filter.value, datasets.current)),
    { flush: 'sync' },
  )
  watch([() => sessions.current, () => datasets.basis, request], refresh, { immediate: true })

  // One call at a time, so that the last of a drag of the slider is the last to be stored.
  const store = singleFlight(async () => {
    while (sessions.current && !sameSettings(stored, kept.value)) {
      stored = kept.value
      await call('sessions.keepSettings', { id: sessions.current.id, ...stored })
    }
  })
  watch(kept, () => store())

  function showMore() {
    top.value += 2 * PAGE
  }

  const save = singleFlight(async () => {
    if (!numbersAreValid()) return
    await sessions.drained()
    await saveFile(call('sessions.export', { ...request.value, what: 'recommendations' }))
  })

  return { predictor, adventure, newItems, filter, filtersInUse, top, task, refresh, showMore, save }
})
