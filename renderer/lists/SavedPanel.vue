<script setup lang="ts">
import { ListOrdered, Pencil, SlidersHorizontal, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import StatTile from '../components/StatTile.vue'
import type { SavedList } from '../contract'
import { date, psiValue } from '../lib/format'
import { weightingKey } from '../../src/model/ratings/weighting'
import { METHODS } from '../../src/interview/methods/registry'
import { useListSettings } from './list-settings'
import { usePrompts } from '../shell/prompts'
import { useSavedLists } from './saved-lists'
import { useWords } from '../data/words'
import { describeBound } from './bound'
import ListDetail from './ListDetail.vue'
import { describeSettings, describeWeights } from './settings-text'

const emit = defineEmits<{ build: [] }>()
const prompts = usePrompts()
const savedLists = useSavedLists()
const listSettings = useListSettings()
const words = useWords()
const chosenId = ref<string>()
const chosen = computed<SavedList | undefined>(
  () => savedLists.all.find(({ id }) => id === chosenId.value) ?? savedLists.all[0],
)
const weightings = computed(() => new Set(savedLists.all.map(({ settings }) => weightingKey(settings))).size)

async function buildFrom(list: SavedList) {
  await listSettings.startFrom(list)
  emit('build')
}

const remove = ({ id, name }: SavedList) =>
  prompts.remove(name, 'This cannot be undone.', () => savedLists.remove(id))
</script>

<template>
  <div v-if="chosen" class="stack">
    <ul class="card rows" aria-label="Saved lists">
      <li v-for="list in savedLists.all" :key="list.id">
        <label class="check grow">
          <input type="radio" name="saved-list" :checked="list === chosen" @change="chosenId = list.id" />
          <span>
            <strong class="clamp">{{ list.name }}</strong>
            <span class="hint"
              >{{ words.count(list.items.length) }} · Ψ {{ psiValue(list.psi) }}
              <template v-if="describeWeights(list.settings, words)"
                >({{ describeWeights(list.settings, words) }})</template
              >
              · {{ date(list.createdAt) }}</span
            >
          </span>
        </label>
        <div class="row tight">
          <button
            type="button"
            class="button quiet"
            :aria-label="`Build from this: ${list.name}`"
            @click="buildFrom(list)"
          >
            <SlidersHorizontal aria-hidden="true" /> Build from this
          </button>
          <IconButton
            :icon="Pencil"
            label="Rename"
            :subject="list.name"
            @click="prompts.rename('list', list.name, (name) => savedLists.rename(list.id, name))"
          />
          <IconButton
            :icon="Trash2"
            label="Delete"
            class="tone-dislike"
            :subject="list.name"
            @click="remove(list)"
          />
        </div>
      </li>
    </ul>
    <p v-if="weightings > 1" class="hint">
      These lists have different weights, and Ψ compares only under the same.
    </p>
    <ListDetail :key="chosen.id" :list="chosen" @build="emit('build')">
      <StatTile
        v-if="chosen.upperBound !== undefined"
        label="Close to the best?"
        v-bind="describeBound(chosen.psi, chosen.upperBound, chosen.settings)"
      />
      <StatTile
        label="Made by"
        :value="chosen.settings.method ? METHODS[chosen.settings.method].label : 'You'"
        :note="describeSettings(chosen.settings, words)"
      />
    </ListDetail>
  </div>
  <EmptyState v-else :icon="ListOrdered" title="No saved lists yet">
    Save a list to keep it, and to use it in an interview, a comparison or a study.
    <template #actions
      ><button type="button" class="button" @click="emit('build')">Build a list</button></template
    >
  </EmptyState>
</template>
