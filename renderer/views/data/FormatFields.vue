<script setup lang="ts">
import { computed } from 'vue'
import SelectField from '../../components/SelectField.vue'
import type { RatingsPreview, ReadOptions } from '../../contract'

interface Field {
  key: keyof ReadOptions & (keyof RatingsPreview | 'dateOrder')
  label: string
  choices: [value: string | boolean, label: string][]
}

const FIELDS: Field[] = [
  {
    key: 'delimiter',
    label: 'Delimiter',
    choices: [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['\t', 'Tab'],
      ['::', 'Two colons'],
      ['|', 'Bar'],
      [' ', 'Spaces'],
    ],
  },
  {
    key: 'header',
    label: 'First row',
    choices: [
      [true, 'Names'],
      [false, 'Data'],
    ],
  },
  {
    key: 'decimal',
    label: 'Decimal mark',
    choices: [
      ['.', 'Point'],
      [',', 'Comma'],
    ],
  },
  {
    key: 'encoding',
    label: 'Encoding',
    choices: [
      ['utf-8', 'UTF-8'],
      ['utf-16le', 'UTF-16 LE'],
      ['utf-16be', 'UTF-16 BE'],
      ['windows-1252', 'Windows-1252'],
    ],
  },
  {
    key: 'dateOrder',
    label: '01/02/2024 is in',
    choices: [
      ['day-first', 'February'],
      ['month-first', 'January'],
    ],
  },
]

const { preview } = defineProps<{ preview?: RatingsPreview }>()
const corrections = defineModel<ReadOptions>({ required: true })

const isText = computed(() => (preview?.format ?? 'delimited') === 'delimited')
/** A setting that the file's format has no use for is not offered. */
const fields = computed(() =>
  FIELDS.filter(({ key }) => {
    if (key === 'delimiter' || key === 'encoding') return isText.value
    return key !== 'header' || !preview?.isNamed
  }),
)

function optionsOf({ key, choices }: Field) {
  const isGuessed = key !== 'dateOrder' && corrections.value[key] === undefined
  const guess = isGuessed ? choices.find(([value]) => value === preview?.[key]) : undefined
  return [
    { value: undefined, label: guess ? `${guess[1]} (found)` : 'Work it out' },
    ...choices.map(([value, label]) => ({ value, label })),
  ]
}
</script>

<template>
  <details>
    <summary>
      {{
        isText
          ? 'Delimiter, header, encoding and dates'
          : preview?.isNamed
            ? 'Decimals and dates'
            : 'Header, decimals and dates'
      }}
    </summary>
    <div class="columns">
      <SelectField
        v-for="field in fields"
        :key="field.key"
        :label="field.label"
        :options="optionsOf(field)"
        :model-value="corrections[field.key]"
        @update:model-value="corrections = { ...corrections, [field.key]: $event }"
      />
    </div>
  </details>
</template>

<style scoped>
.columns {
  --column: 12rem;
}
</style>
