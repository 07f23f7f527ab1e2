import { defineStore } from 'pinia'
import { computed, nextTick, shallowReactive, toRefs, watch } from 'vue'
import { pick } from '../../src/common/pick'
import { fittedLimits, ignoredLimitsWarning } from '../../src/model/catalogue/fitted-limits'
import { weightingKey, withPreset } from '../../src/model/ratings/weighting'
import { METHODS } from '../../src/interview/methods/registry'
import { call } from '../api'
import type {
  Constraints,
  Dataset,
  Item,
  ItemFilter,
  ListMethod,
  SavedList,
  ScoredList,
  SelectSettings,
  Weighting,
} from '../contract'
import { CONSTRAINTS, ITEM_FILTER, LENGTH, SELECT, WEIGHTING } from '../contract'
import { filterCount } from '../filter/controls'
import { listed } from '../lib/format'
import { rememberedByDataset } from '../data/by-dataset'
import { useDatasets } from '../data/datasets'
import { useNotices, useUndoOffer } from '../shell/notices'

const DEFAULT_TARGET = 2.5
const PLACES = ['pinned', 'banned'] as const

/** The settings as they are kept, with the pinned and banned items whole so that they can be shown. */
interface Draft extends Omit<SelectSettings, 'pin' | 'ban'> {
  pinned?: Item[]
  banned?: Item[]
}

export const limitsOf = (settings: SelectSettings): Constraints & Weighting =>
  pick({ ...CONSTRAINTS, ...WEIGHTING }, settings)

/** Three significant digits, rounded down so that the list which has this Ψ reaches it. */
function targetFor(psi: number): number {
  const step = 10 ** (Math.floor(Math.log10(psi)) - 2)
  return Number((Math.floor(psi / step) * step).toPrecision(3))
}

const ids = (items: Item[]) => (items.length > 0 ? items.map(({ id }) => id) : undefined)
const presetOf = (method: ListMethod): Weighting => METHODS[method].preset ?? {}
const besidePreset = (given: Weighting, method: ListMethod): Weighting =>
  Object.fromEntries(Object.entries(given).filter(([key]) => !(key in presetOf(method))))

/** What the controls show for these settings. */
function formOf(draft: Draft, dataset: Dataset | undefined) {
  const { edgeWeights, itemWeights, edgeParts, method: given = SELECT.method.default } = draft
  // The command line can override a method's weights, which gives Ψ-max's list under those.
  const isOverridden =
    weightingKey(withPreset(draft, presetOf(given))) !== weightingKey({ ...draft, ...presetOf(given) })
  const method = isOverridden ? SELECT.method.default : given
  const filter: ItemFilter = pick(ITEM_FILTER, draft)
  const weighting = {
    edgeWeights: edgeWeights === 'equal' ? undefined : edgeWeights,
    itemWeights: itemWeights === 'equal' ? undefined : itemWeights,
    edgeParts: edgeParts === 1 ? undefined : edgeParts,
  }
  return {
    goal: (draft.psi === undefined ? 'budget' : 'psi') as 'budget' | 'psi',
    budget:
      draft.budget ?? Math.max(1, Math.min(LENGTH.default, Math.floor((dataset?.hypergraph.nodes ?? 0) / 2))),
    target: draft.psi ?? DEFAULT_TARGET,
    /** The target is for other weights, so the list keeps its length until its Ψ on the new scale is known. */
    rescaling: false,
    method,
    seed: draft.seed ?? SELECT.seed.default,
    pinned: draft.pinned ?? [],
    banned: draft.banned ?? [],
    filter: dataset ? fittedLimits(filter, dataset) : filter,
    minCandidateRatings: draft.minCandidateRatings || undefined,
    weighting: besidePreset(weighting, method),
  }
}

/** What the user asks of the list that is being built. Each data set keeps its own. */
export const useListSettings = defineStore('list-settings', () => {
  const datasets = useDatasets()
  const notices = useNotices()
  const drafts = rememberedByDataset<Draft>('list-draft')
  const form = shallowReactive(formOf({}, datasets.current))
  const apply = (draft: Draft) => Object.assign(form, formOf(draft, datasets.current))

  const catalogueSize = computed(() => datasets.current?.hypergraph.nodes ?? 0)
  const ownLimits = computed<Constraints & Weighting>(() => ({
    ...form.filter,
    ...form.weighting,
    pin: ids(form.pinned),
    ban: ids(form.banned),
    minCandidateRatings: form.minCandidateRatings,
  }))
  /** The weights that the method sets. The rival, the bound and the curve take them too, so that Ψ compares. */
  const preset = computed(() => presetOf(form.method))
  const limits = computed(() => ({ ...ownLimits.value, ...preset.value }))
  const limitsInUse = computed(
    () =>
      filterCount(form.filter) +
      Object.entries(ownLimits.value).filter(([key, limit]) => !(key in ITEM_FILTER) && limit !== undefined)
        .length,
  )
  const request = computed<SelectSettings>(() => ({
    ...limits.value,
    ...(form.goal === 'budget' || form.rescaling ? { budget: form.budget } : { psi: form.target }),
    method: form.method,
    seed: METHODS[form.method].isSeeded ? form.seed : undefined,
  }))

  const asDraft = computed<Draft>(() => ({ ...request.value, pinned: form.pinned, banned: form.banned }))

  const undo = useUndoOffer(() => request.value)

  /** Makes a change, says so, and offers to put every setting back as it was. */
  function undoably(change: () => void, done: string, undone?: string) {
    const before = asDraft.value
    change()
    undo.offer(done, () => apply(before), undone)
  }

  /** Pins or bans an item, or with null sets it free. */
  function place(item: Item, where: (typeof PLACES)[number] | null) {
    const was = PLACES.find((list) => form[list].some(({ id }) => id === item.id))
    const done = { pinned: 'will always be asked', banned: 'will never be asked' }
    undoably(
      () => {
        for (const list of PLACES)
          form[list] = form[list].filter(({ id }) => id !== item.id).concat(list === where ? item : [])
        form.budget = Math.max(form.budget, form.pinned.length)
      },
      `${item.title} ${where ? done[where] : `is no longer ${was}`}.`,
      was
        ? `${item.title} is ${was} again.`
        : `Took back the ${where === 'pinned' ? 'pin' : 'ban'} of ${item.title}.`,
    )
  }

  function pickLength(length: number) {
    form.goal = 'budget'
    form.budget = length
  }

  /** Each way of asking starts from the list on show, since a good Ψ differs from one data set to the next. */
  function chooseBy(chosen: 'budget' | 'psi', shown: ScoredList | undefined) {
    if (chosen === 'psi' && shown?.psi.value) form.target = targetFor(shown.psi.value)
    form.rescaling = false
    form.goal = chosen
  }

  function setTarget(value: number | undefined) {
    form.target = value ?? form.target
    form.rescaling = false
  }

  function reweigh(changed: Weighting, chosen = form.method) {
    const before = weightingKey(limits.value)
    form.method = chosen
    form.weighting = besidePreset(changed, chosen)
    if (form.goal === 'psi' && weightingKey(limits.value) !== before) form.rescaling = true
  }

  const chooseMethod = (chosen: ListMethod) => reweigh(form.weighting, chosen)

  /** Takes up the method that is offered beside a list. A second press, while its list is awaited, changes nothing. */
  function switchTo(offered: ListMethod) {
    if (form.method === offered) return
    undoably(
      () => chooseMethod(offered),
      `The method is now “${METHODS[offered].label}”.`,
      'Your earlier method is back.',
    )
  }

  /** Takes note of the list that the settings gave. */
  function learnFrom({ items, psi }: ScoredList) {
    if (form.goal !== 'psi') return
    form.budget = items.length || form.budget
    if (!form.rescaling) return
    const isOnOffer = undo.extend(() => setTarget(psi.value ? targetFor(psi.value) : undefined))
    if (!isOnOffer) notices.tell(`These weights put Ψ on another scale, so the target is now ${form.target}.`)
  }

  const clearLimits = () =>
    undoably(
      () => {
        Object.assign(form, { pinned: [], banned: [], filter: {}, minCandidateRatings: undefined })
        reweigh({})
      },
      'Cleared the pins, bans, limits and weights.',
      'The pins, bans, limits and weights are back.',
    )

  /** A pin may be older than the ratings or the minimum, and no list could be built with one that cannot be asked. */
  async function dropLostPins() {
    const { current: dataset, basis, source: data } = datasets
    if (!dataset?.revision || form.pinned.length === 0) return
    const items = await call('items.get', { data, ids: ids(form.pinned)! })
    const lost = items.filter(({ gone, ratings }) => gone || ratings < dataset.minRatings)
    if (lost.length === 0 || basis !== datasets.basis) return
    form.pinned = form.pinned.filter(({ id }) => !lost.some((item) => item.id === id))
    // After the change of settings has withdrawn the notice before it.
    await nextTick()
    notices.tell(`No longer pinned, for having too few ratings: ${listed(lost.map(({ title }) => title))}.`)
  }

  function tellOfIgnored(filter: ItemFilter | undefined) {
    const warning = datasets.current && ignoredLimitsWarning([filter], datasets.current)
    // After the change of settings has withdrawn the notice before it.
    if (warning) void nextTick(() => notices.warn(warning))
  }

  async function takeUp(settings: SelectSettings, done: string, own?: Item[]) {
    const { source: data } = datasets
    const itemsOf = (ids: string[] = []) => call('items.get', { data, ids })
    const theirs = own
      ? { ...settings, budget: own.length, pinned: own }
      : { ...settings, pinned: await itemsOf(settings.pin), banned: await itemsOf(settings.ban) }
    if (data.dataset === datasets.currentId) undoably(() => apply(theirs), done)
    tellOfIgnored(settings)
    await dropLostPins()
  }

  /** Takes up the settings that made a list. One of the user's own has none, so its items are pinned. */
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
      tellOfIgnored(drafts.get(datasets.currentId))
      // A failure shows when the list is built.
      dropLostPins().catch(() => undefined)
    },
    { immediate: true, flush: 'sync' },
  )
  watch(request, () => drafts.set(datasets.currentId, asDraft.value))

  return {
    ...toRefs(form),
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
