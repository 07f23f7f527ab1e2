<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue'
import { UNNAMED_LIST } from '../../src/compare/shipping/plan'
import type { ModelSettings } from '../../src/contract/model-export'
import { hasCards, type SignUpFlow } from '../../src/contract/sign-up'
import { listKey } from '../../src/interview/methods/names'
import CheckField from '../components/CheckField.vue'
import NumberField from '../components/NumberField.vue'
import SelectField from '../components/SelectField.vue'
import { PAGE_SIZE, rangeOf, USUAL_PAGE_SIZE } from '../contract'
import { useWords } from '../data/words'
import type { Subject } from './subject'

const TITLES_SHOWN = 3

/** The plan of an export that no comparison has chosen. */
const { list } = defineProps<Pick<Subject, 'list'>>()
const settings = defineModel<ModelSettings>({ required: true })
const words = useWords()
const items = list?.items.filter(({ gone }) => !gone) ?? []
const name = list && 'name' in list ? list.name : undefined
const asksList = ref(name !== undefined && items.length > 0)
const titles = items.slice(0, TITLES_SHOWN).map(({ title }) => title)

const FLOWS: { value: SignUpFlow | 'opening'; label: string; disabled?: boolean }[] = [
  { value: 'pages', label: 'On pages' },
  { value: 'cards', label: 'On cards, one at a time' },
  { value: 'favourites-then-pages', label: 'On pages, after favourites' },
  { value: 'page-then-adaptive', label: 'On one page, then an adaptive one' },
  {
    value: 'opening',
    label: 'Only to those who name no favourites',
    disabled: items.length > PAGE_SIZE.max!,
  },
]
const flow = ref(FLOWS[0].value)
const pageSize = ref(USUAL_PAGE_SIZE)
/** A list that fits a page makes one of its own length. */
const hasPageSize = computed(
  () =>
    !asksList.value || (flow.value !== 'opening' && !hasCards(flow.value) && items.length > USUAL_PAGE_SIZE),
)

watchEffect(() => {
  const own = asksList.value && {
    opening: items.map(({ id }) => id),
    pin: list!.settings.pin,
    ban: list!.settings.ban,
    ...(flow.value !== 'opening' && { flow: flow.value, method: listKey(name ?? UNNAMED_LIST) }),
  }
  settings.value = { ...own, ...(hasPageSize.value && { pageSize: pageSize.value }) }
})
</script>

<template>
  <fieldset v-if="items.length > 0" class="stack tight">
    <legend>What to ask</legend>
    <CheckField
      v-model="asksList"
      radio="asks"
      :value="false"
      label="Favourites, then adaptive pages"
      hint="Each page follows from the answers so far."
    />
    <CheckField
      v-model="asksList"
      radio="asks"
      :value="true"
      :label="name ? `“${name}”` : 'The list on screen'"
      :hint="`${words.count(items.length)}: ${titles.join(', ')}${items.length > TITLES_SHOWN ? '…' : ''}`"
    />
  </fieldset>
  <div class="columns">
    <SelectField v-if="asksList" v-model="flow" label="Show the list" :options="FLOWS" />
    <NumberField
      v-if="hasPageSize"
      v-model="pageSize"
      :label="`${words.Many} on a page`"
      v-bind="rangeOf(PAGE_SIZE)"
    />
  </div>
</template>
