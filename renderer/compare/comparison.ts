import { defineStore } from 'pinia'
import { computed, effectScope, ref, shallowReactive, watch } from 'vue'
import { call } from '../api'
import type { Comparison, ScoredList } from '../contract'
import { exportedFile } from '../../src/common/exported-file'
import { vocabulary } from '../../src/common/words'
import { comparisonCsv } from '../../src/compare/report/csv'
import { comparisonHtml } from '../../src/compare/report/html/page'
import { METHODS } from '../../src/interview/methods/registry'
import { singleFlight } from '../lib/once'
import { keep, recall } from '../lib/remembered'
import { sameSettings } from '../lib/result'
import { saveFile } from '../lib/files'
import { useTask, type Task } from '../lib/task'
import { rememberedByDataset } from '../data/by-dataset'
import { copyOf, type Form, requestFrom, usualForm } from './comparison-form'
import { useDatasets } from '../data/datasets'
import { limitsOf } from '../lists/list-settings'
import { useNavigation } from '../shell/navigation'
import { useNotices, useUndoOffer } from '../shell/notices'
import { useParticipant } from '../participant/participant'
import { useSavedLists } from '../lists/saved-lists'

interface Outcome {
  comparison: Comparison
  at: string
  form: Form
  /** The data set's, when the run began. */
  revision?: number
}

/** The data sets whose comparisons this tab has begun and not seen end. */
const UNFINISHED = 'comparisons-under-way'

/** The fair test. It can take minutes, so it runs on whatever is shown, and each data set keeps its last result. */
export const useComparison = defineStore('comparison', () => {
  const datasets = useDatasets()
  const savedLists = useSavedLists()
  const forms = rememberedByDataset<Form>('comparison-form')
  const results = rememberedByDataset<Outcome>('comparison')
  const tasks = shallowReactive(new Map<string, Task<Comparison>>())
  const form = ref(usualForm())
  const undo = useUndoOffer(() => form.value)
  const task = computed(() => tasks.get(datasets.source.dataset)!)
  const last = computed(() => {
    const kept = results.get(datasets.currentId)
    // One without repeats has an older shape, which lacks figures.
    return task.value.busy || kept?.comparison.results[0]?.repeats === undefined ? undefined : kept
  })
  /** The ratings or the minimum have changed since the last run, so its result is of other data. */
  const isSuperseded = computed(() => !!last.value && last.value.revision !== datasets.current?.revision)
  const result = computed(() => (isSuperseded.value ? undefined : last.value))
  const running = computed(() => [...tasks.values()].find(({ busy }) => busy))
  const cutShort = shallowReactive(new Set(recall<string[]>('tab', UNFINISHED)))
  const wasCutShort = computed(() => cutShort.has(datasets.source.dataset))
  const requestOf = (form: Form) => requestFrom(form, savedLists.all)
  const asksAs = (other: Form) => sameSettings(requestOf(other), requestOf(form.value))
  const outOfDate = computed(() => !!result.value && !asksAs(result.value.form))
  const isUsual = computed(() => asksAs(usualForm()))

  watch(
    () => datasets.source.dataset,
    (id) => {
      const kept = forms.get(id)
      form.value = kept?.flows ? copyOf(kept) : usualForm()
      // In a scope of its own, so that it does not stop with whichever component chose the data set.
      if (!tasks.has(id)) tasks.set(id, effectScope(true).run(useTask<Comparison>)!)
    },
    { immediate: true, flush: 'sync' },
  )
  watch(form, () => forms.set(datasets.currentId, copyOf(form.value)), { deep: true })
  watch(
    () => datasets.all,
    () => tasks.forEach((each, id) => datasets.find(id) || each.reset()),
  )

  function report(dataset: string, { verdict }: Comparison) {
    // A participant must not learn what the methods are.
    if (useParticipant().kiosk) return
    const isOnShow = useNavigation().view === 'compare' && dataset === datasets.currentId
    if (isOnShow) useNotices().announce(`The comparison is ready. ${verdict}`)
    else useNotices().tell(`The comparison on “${datasets.find(dataset)?.name}” is ready.`)
  }

  function noteUnfinished() {
    const busy = [...tasks].flatMap(([id, each]) => (each.busy ? id : []))
    keep('tab', UNFINISHED, [...cutShort, ...busy])
  }

  async function run() {
    const { source: data, current } = datasets
    const asked = copyOf(form.value)
    const ownTask = task.value
    const work = ownTask.run(async (options) => {
      const comparison = await call('compare.run', { data, ...requestOf(asked) }, options)
      const at = new Date().toISOString()
      results.set(data.dataset, { comparison, at, form: asked, revision: current?.revision })
      return comparison
    })
    cutShort.delete(data.dataset)
    noteUnfinished()
    const comparison = await work
    // A page that is being left sees its calls fail, and must leave the note for the next.
    if (ownTask.failure?.kind !== 'internal') noteUnfinished()
    if (comparison) report(data.dataset, comparison)
  }

  function changeForm(next: Form, done: string) {
    const before = copyOf(form.value)
    form.value = next
    undo.offer(done, () => (form.value = before))
  }

  function restoreSettings() {
    if (result.value) changeForm(copyOf(result.value.form), 'These are the settings of the result below.')
  }

  const resetSettings = () => changeForm(usualForm(), 'These are the usual settings.')

  /** Opens Compare with this list among the entrants. `text` is the list as it was pasted, if it was. */
  function tryOut(list: ScoredList, text?: string) {
    const next = copyOf(form.value)
    const { method, ...limits } = list.settings
    const saved = savedLists.findSame(list)
    if (method && sameSettings(limitsOf(limits), METHODS[method].preset ?? {}))
      next.methods = [...new Set([...next.methods, method])]
    else if (saved) next.savedIds = [...new Set([...next.savedIds, saved.id])]
    else next.pasted = text ?? list.items.map(({ id }) => id).join('\n')
    const replaces = form.value.pasted.trim() !== '' && next.pasted !== form.value.pasted
    changeForm(
      next,
      replaces ? 'Your list has replaced the one that was pasted here.' : 'Your list is in the comparison.',
    )
    useNavigation().show('compare')
  }

  const save = singleFlight(async (format: 'csv' | 'html') => {
    if (!result.value || !datasets.current) return
    const { comparison: made } = result.value
    // The data set may have been renamed since.
    const { name: dataset, words } = datasets.current
    const comparison = { ...made, settings: { ...made.settings, dataset } }
    const text =
      format === 'csv' ? comparisonCsv(comparison) : comparisonHtml(comparison, words && vocabulary(words))
    await saveFile(exportedFile(`${dataset} comparison`, format, text))
  })

  return {
    form,
    task,
    result,
    running,
    wasCutShort,
    outOfDate,
    isSuperseded,
    isUsual,
    run,
    restoreSettings,
    resetSettings,
    tryOut,
    save,
  }
})
