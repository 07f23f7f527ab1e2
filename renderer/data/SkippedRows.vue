<script setup lang="ts">
import ScrollTable from '../components/ScrollTable.vue'
import type { SkippedRow } from '../contract'
import { count, plural } from '../lib/format'

defineProps<{ total: number; rows: SkippedRow[] }>()
</script>

<template>
  <details :open="total <= 5">
    <summary>{{ plural(total, 'row') }} could not be read</summary>
    <ScrollTable label="Rows that could not be read" class="small">
      <thead>
        <tr>
          <th class="number line">{{ rows[0]?.place ? 'Where' : 'Line' }}</th>
          <th>Why</th>
          <th>Text</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ line, place, reason, text } in rows" :key="line">
          <td class="number">{{ place ?? line }}</td>
          <td>
            <span class="clamp">{{ reason }}</span>
          </td>
          <td>
            <code class="clamp">{{ text }}</code>
          </td>
        </tr>
      </tbody>
    </ScrollTable>
    <p v-if="rows.length < total" class="hint">These are the first {{ count(rows.length) }}.</p>
  </details>
</template>
