import { LRUCache } from 'lru-cache'
import { defineStore } from 'pinia'
import { computed } from 'vue'
import { call } from '../api'
import type { CallOptions, CurvePoint, InputOf, OutputOf, ScoredList } from '../contract'
import { CURVE_LENGTH } from '../contract'
import { psiValue } from '../lib/format'
import { useResult } from '../lib/result'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'
import { limitsOf, useListSettings } from './list-settings'
import { useNotices } from '../shell/notices'
import { useWords } from '../data/words'

const SLIDER_PAUSE_MS = 70
/** Enough for a list, a rival and a bound at every stop of the slider. */
const RESULTS_KEPT = 4 * CURVE_LENGTH.default

type Question = 'lists.select' | 'lists.bound' | 'lists.curve'

/** The list that the settings ask for, and what follows it as it is ready: its rival, its bound and the curve. */
export const useListBuilder = defineStore('list-builder', () => {
  const datasets = useDatasets()
  const settings = useListSettings()
  const recent = new LRUCache<string, object>({ max: RESULTS_KEPT })
  // A list records its data set's name, which can change.
  const keyOf = (name: Question, input: object) =>
    JSON.stringify([name, datasets.current?.name, datasets.basis, input])

  /** The same settings always give the same result, so going back to earlier ones costs nothing. */
  async function ask<Name extends Question>(name: Name, input: InputOf<Name>, options: CallOptions) {
    const key = keyOf(name, input)
    if (!recent.has(key)) recent.set(key, await call(name, input, options))
    return recent.get(key) as OutputOf<Name>
  }

  const request = computed(() => ({ data: datasets.source, ...settings.request }))
  const result = useResult(
    () => ({ name: datasets.current?.name, basis: datasets.basis, input: request.value }),
    ({ input }, options) => ask('lists.select', input, options),
    (chosen) => void follow(chosen),
  )
  const selection = result.task
  const mostRated = useTask<ScoredList>()
  const bound = useTask<{ upperBound: number | null }>()
  const curve = useTask<CurvePoint[]>()

  // Ψ soars as a list nears the whole catalogue, which would flatten the part of the curve that matters.
  const longest = computed(() =>
    Math.max(1, Math.min(CURVE_LENGTH.default, Math.ceil(settings.catalogueSize / 2))),
  )
  const list = computed(
    () => selection.value && { ...selection.value, upperBound: bound.value?.upperBound ?? undefined },
  )

  function drawCurve() {
    const input = { data: datasets.source, ...settings.limits, maxLength: longest.value }
    return curve.run((options) => ask('lists.curve', input, options))
  }

  const ensureCurve = () => curve.value || curve.busy || curve.cancelled || drawCurve()

  /** The rival and the bound go by the list's own settings, which those on screen may have left behind. */
  async function follow(chosen: ScoredList | undefined) {
    mostRated.reset()
    bound.reset()
    // After a target that is out of reach, the curve shows what is within it.
    if (selection.failure && settings.goal === 'psi') await ensureCurve()
    if (!chosen) return
    if (!result.outOfDate) settings.learnFrom(chosen)
    useNotices().announce(`${useWords().value.count(chosen.items.length)} with Ψ ${psiValue(chosen.psi)}.`)
    if (chosen.items.length === 0) return
    const sameSize = { data: datasets.source, ...limitsOf(chosen.settings), budget: chosen.items.length }
    // With the pins it would not be the most rated.
    const baseline = { ...sameSize, pin: undefined, method: 'most-rated' } as const
    await mostRated.run((options) => ask('lists.select', baseline, options))
    if (selection.value !== chosen || selection.busy) return
    await Promise.all([bound.run((options) => ask('lists.bound', sameSize, options)), ensureCurve()])
  }

  function select() {
    for (const follower of [mostRated, bound]) if (follower.busy) follower.reset()
    return result.refresh(recent.has(keyOf('lists.select', request.value)) ? 0 : SLIDER_PAUSE_MS)
  }

  /** What the results on show were asked with. */
  const asked = { dataset: '', limits: '', request: '' }

  /** Brings the results up to the settings, redoing only what has gone stale. */
  function update() {
    const now = {
      dataset: datasets.basis,
      limits: JSON.stringify([datasets.basis, settings.limits]),
      request: keyOf('lists.select', request.value),
    }
    if (now.dataset !== asked.dataset) selection.reset()
    if (now.limits !== asked.limits) curve.reset()
    if (now.request !== asked.request) void select()
    Object.assign(asked, now)
  }

  async function upToDate(): Promise<ScoredList | undefined> {
    return (await result.upToDate()) && list.value
  }

  return { selection, mostRated, bound, curve, list, longest, update, select, upToDate, drawCurve }
})
