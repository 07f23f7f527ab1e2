import { defineStore } from 'pinia'
import { computed, nextTick, ref, shallowRef, watch } from 'vue'
import { fittedLimits } from '../../src/common/fitted-limits'
import { weightingKey, withPreset } from '../../src/model/ratings/weighting'
import { METHODS } from '../../src/interview/methods/registry'
import { call } from '../api'
import type {
  Constraints,
  Item,
  ItemFilter,
  ListMethod,
  SavedList,
  ScoredList,
  SelectSettings,
  Weighting,
} from '../contract'
import { LENGTH, SELECT } from '../contract'
import { listed } from '../lib/format'
import { sameSettings } from '../lib/result'
import { rememberedByDataset } from '../data/by-dataset'
import { useDatasets } from '../data/datasets'
import { useNotices } from '../shell/notices'

const DEFAULT_TARGET = 2.5

/** The settings as they are kept, with the pinned and banned movies whole so that they can be shown. */
interface Draft extends Omit<SelectSettings, 'pin' | 'ban'> {
  pinned?: Item[]
  banned?: Item[]
}

export function limitsOf(settings: SelectSettings): Constraints & Weighting {
  const { genres, fromYear, toYear, edgeWeights, itemWeights, edgeParts, pin, ban, minCandidateRatings } =
    settings
  return { genres, fromYear, toYear, edgeWeights, itemWeights, edgeParts, pin, ban, minCandidateRatings }
}

/** Three significant digits, rounded down so that the list which has this Ψ reaches it. */
function targetFor(psi: number): number {
  const step = 10 ** (Math.floor(Math.log10(psi)) - 2)
  return Number((Math.floor(psi / step) * step).toPrecision(3))
}

/** What the user asks of the list that is being built. Each data set keeps its own. */
export const useListSettings = defineStore('list-settings', () => {
  const datasets = useDatasets()
  const notices = useNotices()
  const drafts = rememberedByDataset<Draft>('list-draft')
  const goal = ref<'budget' | 'psi'>('budget')
  const budget = ref(LENGTH.default)
  const target = ref(DEFAULT_TARGET)
  const method = ref<ListMethod>(SELECT.method.default)
  const seed = ref(SELECT.seed.default)
  const pinned = shallowRef<Item[]>([])
  const banned = shallowRef<Item[]>([])
  const filter = ref<ItemFilter>({})
  const minCandidateRatings = ref<number>()
  const weighting = shallowRef<Weighting>({})
  /** The target is for other weights, so the list keeps its length until its Ψ on the new scale is known. */
  const rescaling = ref(false)

  const catalogueSize = computed(() => datasets.current?.hypergraph.nodes ?? 0)
  const ids = (items: Item[]) => (items.length > 0 ? items.map(({ id }) => id) : undefined)
  const ownLimits = computed<Constraints & Weighting>(() => ({
    ...filter.value,
    ...weighting.value,
    pin: ids(pinned.value),
    ban: ids(banned.value),
    minCandidateRatings: minCandidateRatings.value,
  }))
  /** The weights that the method sets. The rival, the bound and the curve take them too, so that Ψ compares. */
  const preset = computed(() => METHODS[method.value].preset ?? {})
  const limits = computed(() => ({ ...ownLimits.value, ...preset.value }))
  const limitsInUse = computed(
    () => Object.values(ownLimits.value).filter((limit) => limit !== undefined).length,
  )
  const request = computed<SelectSettings>(() => ({
    ...limits.value,
    ...(goal.value === 'budget' || rescaling.value ? { budget: budget.value } : { psi: target.value }),
    method: method.value,
    seed: METHODS[method.value].isSeeded ? seed.value : undefined,
  }))

  const asDraft = computed<Draft>(() => ({ ...request.value, pinned: pinned.value, banned: banned.value }))

  /** The settings that the last offer to undo was made at. */
  let offeredAt: SelectSettings | undefined

  /** Makes a change, says so, and offers to put every setting back as it was. */
  function undoably(done: string, undone: string, change: () => void) {
    const before = asDraft.value
    change()
    offeredAt = request.value
    notices.tell(done, async () => {
      apply(before)
      notices.tell(undone)
    })
  }

  /** Pins or bans a movie, or with null sets it free. */
  function place(item: Item, where: 'pinned' | 'banned' | null) {
    const was = [pinned, banned].findIndex((list) => list.value.some(({ id }) => id === item.id))
    const done = { pinned: 'will always be asked', banned: 'will never be asked' }
    undoably(
      `${item.title} ${where ? done[where] : `is no longer ${was === 0 ? 'pinned' : 'banned'}`}.`,
      was < 0
        ? `Took back the ${where === 'pinned' ? 'pin' : 'ban'} of ${item.title}.`
        : `${item.title} is ${was === 0 ? 'pinned' : 'banned'} again.`,
      () => move(item, where),
    )
  }

  function move(item: Item, where: 'pinned' | 'banned' | null) {
    for (const [name, list] of [
      ['pinned', pinned],
      ['banned', banned],
    ] as const) {
      const others = list.value.filter(({ id }) => id !== item.id)
      list.value = where === name ? [...others, item] : others
    }
    budget.value = Math.max(budget.value, pinned.value.length)
  }

  function pickLength(length: number) {
    goal.value = 'budget'
    budget.value = length
  }

  /** Each way of asking starts from the list on show, since a good Ψ differs from one data set to the next. */
  function chooseBy(chosen: 'budget' | 'psi', shown: ScoredList | undefined) {
    if (chosen === 'psi' && shown?.psi.value) target.value = targetFor(shown.psi.value)
    rescaling.value = false
    goal.value = chosen
  }

  function setTarget(value: number | undefined) {
    target.value = value ?? target.value
    rescaling.value = false
  }

  const besidePreset = (given: Weighting): Weighting =>
    Object.fromEntries(Object.entries(given).filter(([key]) => !(key in preset.value)))

  function reweigh(changed: Weighting, chosen = method.value) {
    const before = weightingKey(limits.value)
    method.value = chosen
    weighting.value = besidePreset(changed)
    if (goal.value === 'psi' && weightingKey(limits.value) !== before) rescaling.value = true
  }

  const chooseMethod = (chosen: ListMethod) => reweigh(weighting.value, chosen)

  /** Takes up the method that is offered beside a list. A second press, while its list is awaited, changes nothing. */
  function switchTo(offered: ListMethod) {
    if (method.value === offered) return
    undoably(`The method is now “${METHODS[offered].label}”.`, 'Your earlier method is back.', () =>
      chooseMethod(offered),
    )
  }

  /** Takes note of the list that the settings gave. */
  function learnFrom({ items, psi }: ScoredList) {
    if (goal.value !== 'psi') return
    budget.value = items.length || budget.value
    if (!rescaling.value) return
    const wasOffered = sameSettings(offeredAt, request.value)
    setTarget(psi.value ? targetFor(psi.value) : undefined)
    if (wasOffered) offeredAt = request.value
    else notices.tell(`These weights put Ψ on another scale, so the target is now ${target.value}.`)
  }

  const clearLimits = () =>
    undoably(
      'Cleared the pins, bans, limits and weights.',
      'The pins, bans, limits and weights are back.',
      () => {
        pinned.value = []
        banned.value = []
        filter.value = {}
        reweigh({})
        minCandidateRatings.value = undefined
      },
    )

  function apply(draft: Draft) {
    const { genres, fromYear, toYear, edgeWeights, itemWeights, edgeParts } = draft
    rescaling.value = false
    goal.value = draft.psi === undefined ? 'budget' : 'psi'
    budget.value = draft.budget ?? Math.max(1, Math.min(LENGTH.default, Math.floor(catalogueSize.value / 2)))
    target.value = draft.psi ?? DEFAULT_TARGET
    method.value = draft.method ?? SELECT.method.default
    // The command line can override a method's weights, which gives Ψ-max's list under those.
    if (weightingKey(withPreset(draft, preset.value)) !== weightingKey({ ...draft, ...preset.value }))
      method.value = SELECT.method.default
    seed.value = draft.seed ?? SELECT.seed.default
    pinned.value = draft.pinned ?? []
    banned.value = draft.banned ?? []
    const given = { genres, fromYear, toYear }
    filter.value = datasets.current ? fittedLimits(given, datasets.current) : given
    minCandidateRatings.value = draft.minCandidateRatings || undefined
    weighting.value = besidePreset({
      edgeWeights: edgeWeights === 'equal' ? undefined : edgeWeights,
      itemWeights: itemWeights === 'equal' ? undefined : itemWeights,
      edgeParts: edgeParts === 1 ? undefined : edgeParts,
    })
  }

  /** A pin may be older than the ratings or the minimum, and no list could be built with one that cannot be asked. */
  async function dropLostPins() {
    const { current: dataset, basis, source: data } = datasets
    if (!dataset?.revision || pinned.value.length === 0) return
    const items = await call('items.get', { data, ids: ids(pinned.value)! })
    const lost = items.filter(({ gone, ratings }) => gone || ratings < dataset.minRatings)
    if (lost.length === 0 || basis !== datasets.basis) return
    pinned.value = pinned.value.filter(({ id }) => !lost.some((item) => item.id === id))
    // After the change of settings has withdrawn the notice before it.
    await nextTick()
    notices.tell(`No longer pinned, for having too few ratings: ${listed(lost.map(({ title }) => title))}.`)
  }

  async function takeUp(settings: SelectSettings, done: string, own?: Item[]) {
    const { source: data } = datasets
    const itemsOf = (ids: string[] = []) => call('items.get', { data, ids })
    const theirs = own
      ? { ...settings, budget: own.length, pinned: own }
      : { ...settings, pinned: await itemsOf(settings.pin), banned: await itemsOf(settings.ban) }
    if (data.dataset === datasets.currentId)
      undoably(done, 'Your earlier settings are back.', () => apply(theirs))
    await dropLostPins()
  }

  /** Takes up the settings that made a list. One of the user's own has none, so its movies are pinned. */
  const startFrom = ({ name, settings, items }: SavedList) =>
    takeUp(settings, `These are the settings of “${name}”.`, settings.method ? undefined : items)

  /** Takes up a list's length and limits, for another method. */
  function startLike({ settings, items }: ScoredList, other: ListMethod) {
    const { label, preset: weights } = METHODS[other]
    return takeUp(
      { ...limitsOf(settings), ...weights, budget: items.length, method: other },
      `The method is now “${label}”, at that list’s length.`,
    )
  }

  watch(
    () => datasets.basis,
    () => {
      apply(drafts.get(datasets.currentId) ?? {})
      // A failure shows when the list is built.
      dropLostPins().catch(() => undefined)
    },
    { immediate: true, flush: 'sync' },
  )
  watch(request, () => {
    drafts.set(datasets.currentId, asDraft.value)
    if (!sameSettings(offeredAt, request.value)) notices.withdrawUndo()
  })

  return {
    goal,
    budget,
    target,
    method,
    seed,
    pinned,
    banned,
    filter,
    minCandidateRatings,
    weighting,
    preset,
    catalogueSize,
    limits,
    limitsInUse,
    request,
    place,
    chooseBy,
    setTarget,
    reweigh,
    chooseMethod,
    switchTo,
    learnFrom,
    pickLength,
    clearLimits,
    startFrom,
    startLike,
  }
})
