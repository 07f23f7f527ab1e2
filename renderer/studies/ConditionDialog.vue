<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import FlowChooser from '../components/FlowChooser.vue'
import SelectField from '../components/SelectField.vue'
import { DEFAULT_PLAN, type Flow, type Item, type ItemFilter } from '../contract'
import { fittedFlow, limitsOf, planChoices } from '../lib/plans'
import { useSavedLists } from '../lists/saved-lists'
import SessionLimits from '../rate/SessionLimits.vue'
import { type Condition, conditionOf, isSame, namedApart } from './conditions'

const { added } = defineProps<{ added: Condition[] }>()
defineEmits<{ add: [Condition] }>()
const sources = planChoices(useSavedLists().all)
const sourceKey = ref<string>(DEFAULT_PLAN.kind)
const flow = shallowRef<Flow>(DEFAULT_PLAN.flow)
const banned = shallowRef<Item[]>([])
const filter = shallowRef<ItemFilter>({})
const source = computed(() => sources.find(({ key }) => key === sourceKey.value)!)
const condition = computed(() =>
  conditionOf(
    source.value,
    fittedFlow(flow.value, source.value),
    limitsOf(filter.value, banned.value),
    banned.value,
  ),
)
const name = computed(
  () => namedApart([condition.value, ...added.filter((each) => !isSame(each, condition.value))])[0].label,
)
</script>

<template>
  <AppDialog title="Add a condition" action="Add" @submit="$emit('add', condition)">
    <SelectField
      v-model="sourceKey"
      label="Questions from"
      :options="sources.map(({ key, label }) => ({ value: key, label }))"
    />
    <FlowChooser v-model="flow" :source="source" />
    <SessionLimits v-model:banned="banned" v-model:filter="filter" />
    <p role="status">
      It will be called <strong class="whole">{{ name }}</strong>
    </p>
  </AppDialog>
</template>
