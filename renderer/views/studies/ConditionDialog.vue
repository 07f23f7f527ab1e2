<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import AppDialog from '../../components/AppDialog.vue'
import FlowChooser from '../../components/FlowChooser.vue'
import NoteBox from '../../components/NoteBox.vue'
import SelectField from '../../components/SelectField.vue'
import { DEFAULT_PLAN, type Flow, type Item, type ItemFilter } from '../../contract'
import { fittedFlow } from '../../lib/flows'
import { planChoices } from '../../lib/plans'
import { sameSettings } from '../../lib/result'
import { useSavedLists } from '../../stores/saved-lists'
import SessionLimits from '../rate/SessionLimits.vue'
import { type Condition, conditionOf } from './conditions'

const { added } = defineProps<{ added: Condition[] }>()
const emit = defineEmits<{ add: [Condition]; close: [] }>()
const sources = planChoices(useSavedLists().all)
const sourceKey = ref<string>(DEFAULT_PLAN.kind)
const flow = shallowRef<Flow>(DEFAULT_PLAN.flow)
const banned = shallowRef<Item[]>([])
const filter = shallowRef<ItemFilter>({})
const source = computed(() => sources.find(({ key }) => key === sourceKey.value)!)
const condition = computed(() => {
  const ban = banned.value.length > 0 ? banned.value.map(({ id }) => id) : undefined
  const limits = { ...filter.value, ban }
  return conditionOf(
    source.value,
    fittedFlow(flow.value, source.value),
    sameSettings(limits, {}) ? undefined : limits,
  )
})
const bansOf = ({ plan }: Condition) => [...(plan.limits?.ban ?? [])].sort()
/** A name counts the bans without listing them, and a study's conditions each need their own. */
const replaces = computed(() =>
  added.some(
    (each) => each.label === condition.value.label && !sameSettings(bansOf(each), bansOf(condition.value)),
  ),
)
</script>

<template>
  <AppDialog title="Add a condition" @close="emit('close')" @submit="emit('add', condition)">
    <SelectField
      v-model="sourceKey"
      label="Questions from"
      :options="sources.map(({ key, label }) => ({ value: key, label }))"
    />
    <FlowChooser v-model="flow" :source="source" />
    <SessionLimits v-model:banned="banned" v-model:filter="filter" />
    <p role="status">
      It will be called <strong class="whole">{{ condition.label }}</strong>
    </p>
    <template #actions>
      <NoteBox v-if="replaces" kind="warning" role="alert"
        >An earlier condition has this name but bans other movies. To keep both, change something else
        too.</NoteBox
      >
      <button class="button primary">{{ replaces ? 'Replace the earlier one' : 'Add' }}</button></template
    >
  </AppDialog>
</template>
