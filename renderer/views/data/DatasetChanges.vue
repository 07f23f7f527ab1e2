<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, onMounted, useTemplateRef } from 'vue'
import IconButton from '../../components/IconButton.vue'
import ScrollTable from '../../components/ScrollTable.vue'
import StatTile from '../../components/StatTile.vue'
import WarningList from '../../components/WarningList.vue'
import type { DatasetChanges, ItemChange } from '../../contract'
import { focusHeading } from '../../lib/focus'
import { count, listed, psiValue } from '../../lib/format'
import { useWords } from '../../stores/words'

const NAMES_SHOWN = 8

const { changes } = defineProps<{ changes: DatasetChanges; warnings: string[] }>()
defineEmits<{ close: [] }>()
const words = useWords()
const heading = useTemplateRef('heading')

const tiles = computed(() => [
  ...(changes.added
    ? [
        { label: 'Ratings now', ...changes.ratings },
        { label: 'Users now', ...changes.users },
        { label: `${words.value.Many} now`, ...changes.items },
      ]
    : []),
  { label: 'Can be asked now', ...changes.nodes },
])

function named({ count: total, items }: ItemChange): string {
  const names = items.slice(0, NAMES_SHOWN).map(({ title, year }) => (year ? `${title} (${year})` : title))
  return names.join('; ') + (total > names.length ? `; and ${count(total - names.length)} more` : '')
}

onMounted(() => {
  heading.value?.closest('section')?.scrollIntoView({ block: 'nearest' })
  focusHeading(heading.value)
})
</script>

<template>
  <section class="card stack" aria-labelledby="changes">
    <div class="row spread">
      <h2 id="changes" ref="heading">What changed</h2>
      <IconButton :icon="X" label="Close" subject="what changed" @click="$emit('close')" />
    </div>
    <WarningList :warnings="warnings" />
    <dl class="columns tiles">
      <StatTile
        v-for="{ label, before, after } in tiles"
        :key="label"
        :label="label"
        :value="count(after)"
        :note="before === after ? 'as before' : `${count(before)} before`"
      />
    </dl>
    <template v-for="(change, what) in { added: changes.added, gone: changes.gone }" :key="what">
      <p v-if="change" class="names">
        <strong>{{ words.count(change.count) }} {{ what }}{{ change.count > 0 ? ':' : '.' }}</strong>
        {{ named(change) }}
      </p>
    </template>
    <ScrollTable v-if="changes.lists.length > 0" label="Ψ of the saved lists">
      <thead>
        <tr>
          <th>Saved list</th>
          <th class="number">Ψ before</th>
          <th class="number">Ψ now</th>
          <th>No longer asked</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ id, name, before, after, leftOut } in changes.lists" :key="id">
          <th scope="row">{{ name }}</th>
          <td class="number">{{ psiValue(before) }}</td>
          <td class="number">{{ psiValue(after) }}</td>
          <td>{{ named({ count: leftOut.length, items: leftOut }) || 'None' }}</td>
        </tr>
      </tbody>
    </ScrollTable>
    <p v-if="changes.studies.length > 0" class="muted names">
      {{ listed(changes.studies.map((name) => `“${name}”`)) }}
      {{ changes.studies.length === 1 ? 'keeps the data that it' : 'keep the data that they' }} began with.
    </p>
  </section>
</template>

<style scoped>
.tiles {
  --column: 9rem;

  grid-template-columns: repeat(auto-fill, minmax(min(100%, 13rem), 1fr));
  gap: 0.75rem;
}

.names {
  overflow-wrap: anywhere;
}

tr > :last-child {
  padding-left: 1.5rem;
}
</style>
