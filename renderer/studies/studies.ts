import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import { call } from '../api'
import type { CallOptions, InputOf, Study, StudySummary } from '../contract'
import { remembered } from '../lib/remembered'
import { sameSettings } from '../lib/result'
import { rememberedByDataset } from '../data/by-dataset'
import { useDatasets } from '../data/datasets'
import type { StudyForm } from './study-form'

/** The researcher's side of studies. */
export const useStudies = defineStore('studies', () => {
  const datasets = useDatasets()
  const all = shallowRef<StudySummary[]>([])
  const current = shallowRef<Study>()
  const openId = remembered<string | null>('study', null)
  /** By the id of the study that is being edited, or under `new`. */
  const drafts = rememberedByDataset<Record<string, StudyForm | undefined>>('study-drafts')

  const draftOf = (id = 'new') => drafts.get(datasets.currentId)?.[id]

  function keepDraft(id = 'new', form?: StudyForm) {
    drafts.set(datasets.currentId, { ...drafts.get(datasets.currentId), [id]: form })
  }

  function show(study: Study) {
    datasets.choose(study.datasetId)
    current.value = study
    openId.value = study.id
  }

  function close() {
    current.value = undefined
    openId.value = null
  }

  watch(
    () => datasets.currentId,
    (id) => {
      if (current.value && current.value.datasetId !== id) close()
    },
  )

  async function open(id: string) {
    show(await call('studies.get', { id }))
  }

  let refreshes = 0

  async function refresh() {
    const [turn, id] = [++refreshes, openId.value]
    const studies = await call('studies.list', {})
    const isOpen = studies.some((study) => study.id === id && study.datasetId === datasets.currentId)
    const study = isOpen && id ? await call('studies.get', { id }) : undefined
    // A slow reply must not undo what has happened since.
    if (turn !== refreshes || id !== openId.value) return
    all.value = studies
    if (!study) close()
    else if (!sameSettings(study, current.value)) show(study)
  }

  async function save(
    id: string | undefined,
    design: Omit<InputOf<'studies.update'>, 'id'>,
    options: CallOptions,
  ) {
    const study = await (id
      ? call('studies.update', { id, ...design }, options)
      : call('studies.create', { ...datasets.source, ...design, conditions: design.conditions! }, options))
    keepDraft(id)
    all.value = await call('studies.list', {})
    show(study)
  }

  async function change<Name extends 'studies.enrol' | 'studies.erase' | 'studies.delete'>(
    name: Name,
    input: InputOf<Name>,
  ) {
    await call(name, input)
    await refresh()
  }

  return { all, current, open, close, refresh, draftOf, keepDraft, save, change }
})
