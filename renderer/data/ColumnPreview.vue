<script setup lang="ts">
import { computed } from 'vue'
import ScrollTable from '../components/ScrollTable.vue'
import SelectField from '../components/SelectField.vue'
import type { RatingsPreview, RowLayout } from '../contract'

type Columns = RatingsPreview['columns']

const ROWS_SHOWN = 4
const UNDECIDED = { value: -1, label: 'Choose…' }
const ROW_NUMBER = { value: 0, label: 'None: each row is one' }
const LAYOUTS: { value: RowLayout; label: string }[] = [
  { value: 'single', label: 'One item' },
  { value: 'list', label: 'A list of items in one cell' },
  { value: 'rest', label: 'Items up to its end' },
  { value: 'matrix', label: 'A column for each item' },
]
const ROLES = [
  { role: 'user', label: 'User', none: 'Choose…' },
  { role: 'item', label: 'Item', none: 'Choose…' },
  { role: 'rating', label: 'Rating', none: 'None: all are likes' },
  { role: 'time', label: 'Time', none: 'None' },
] as const

const { preview } = defineProps<{ preview: RatingsPreview }>()
const columns = defineModel<Columns>({ required: true })
const layout = defineModel<RowLayout>('layout', { required: true })
/** Items that run across the row leave no room for other columns. */
const isAcross = computed(() => layout.value === 'rest' || layout.value === 'matrix')
const options = computed(() =>
  preview.columnNames.map((name, position) => ({
    value: position + 1,
    label: name || `Column ${position + 1}`,
  })),
)
/** The reader will not take "no rating" on its own guess, so that has to be left for the user to choose. */
const isUndecided = (role: keyof Columns) =>
  role === 'rating' &&
  preview.problem !== undefined &&
  columns.value === preview.columns &&
  columns.value.rating === undefined
const roles = computed(() => (isAcross.value ? ROLES.slice(0, 2) : ROLES))
const roleAt = (position: number) => roles.value.find(({ role }) => columns.value[role] === position)
const shownRoleAt = (position: number) =>
  roleAt(position) ?? (isAcross.value && position > (columns.value.item ?? Infinity) ? ROLES[1] : undefined)

/** A column that already has a role swaps with the one that it replaces. */
function assign(role: keyof Columns, position: number | undefined) {
  const holder = position === undefined ? undefined : roleAt(position)
  columns.value = {
    ...columns.value,
    ...(holder && { [holder.role]: columns.value[role] }),
    [role]: position,
  }
}
</script>

<template>
  <div class="columns">
    <SelectField v-model="layout" label="A row holds" :options="LAYOUTS" />
    <SelectField
      v-for="{ role, label, none } in roles"
      :key="role"
      :label="role === 'item' && isAcross ? 'First item column' : `${label} column`"
      :options="[
        ...(isUndecided(role) ? [UNDECIDED] : []),
        { value: undefined, label: none },
        ...(role === 'user' && layout !== 'single' ? [ROW_NUMBER] : []),
        ...options,
      ]"
      :model-value="isUndecided(role) ? UNDECIDED.value : columns[role]"
      @update:model-value="assign(role, $event)"
    />
  </div>
  <ScrollTable v-if="options.length > 0" :label="`The first rows of ${preview.file}`" class="sample small">
    <thead>
      <tr>
        <th v-for="{ value, label } in options" :key="value">
          <span class="cell">{{ label }}</span>
          <span v-if="shownRoleAt(value)" class="badge tone-accent">{{ shownRoleAt(value)?.label }}</span>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(row, line) in preview.rows.slice(0, ROWS_SHOWN)" :key="line">
        <td v-for="{ value } in options" :key="value" :class="{ muted: !shownRoleAt(value) }">
          <span class="cell">{{ row[value - 1] }}</span>
        </td>
      </tr>
    </tbody>
  </ScrollTable>
</template>

<style scoped>
.columns {
  --column: 8rem;
}

.sample {
  border: 1px solid var(--line);
  border-radius: 0.6rem;
  white-space: nowrap;
}

th,
td {
  padding-block: 0.25rem;
}

.cell {
  display: inline-block;
  max-width: 16rem;
  margin-right: 0.4rem;
  overflow: hidden;
  text-overflow: ellipsis;
  vertical-align: middle;
}
</style>
