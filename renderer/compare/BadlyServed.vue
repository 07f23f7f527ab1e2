<script setup lang="ts">
import { computed, ref } from 'vue'
import { badlyServed } from '../../src/compare/report/badly-served'
import ScrollTable from '../components/ScrollTable.vue'
import type { Comparison } from '../contract'
import RowName from './RowName.vue'

const { comparison } = defineProps<{ comparison: Comparison }>()
const showsAll = ref(false)
const table = computed(() => badlyServed(comparison, showsAll.value))
</script>

<template>
  <section class="card stack" aria-labelledby="badly-served">
    <div class="row spread">
      <h2 id="badly-served">Who is badly served</h2>
      <label class="check small"
        ><input v-model="showsAll" type="checkbox" /> Every method, not only the leading one</label
      >
    </div>
    <ScrollTable label="Who is badly served, by flow and method">
      <thead>
        <tr>
          <th>Flow and method</th>
          <th v-for="heading in table.headings" :key="heading" class="number">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="({ row, name, figures }, position) in table.lines"
          :key="position"
          :class="{ unasked: !row }"
        >
          <RowName v-if="row" :comparison="comparison" :row="row" :name="name" />
          <th v-else scope="row">{{ name }}</th>
          <td v-for="(figure, column) in figures" :key="column" class="number">{{ figure }}</td>
        </tr>
      </tbody>
    </ScrollTable>
    <ul class="hint">
      <li v-for="(about, label) in table.terms" :key="label">
        <strong>{{ label }}.</strong> {{ about }}
      </li>
    </ul>
  </section>
</template>

<style scoped>
.unasked {
  background: var(--sunken);
}
</style>
