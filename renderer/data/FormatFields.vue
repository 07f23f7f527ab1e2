<script setup lang="ts">
import { computed } from 'vue'
import SelectField from '../components/SelectField.vue'
import type { RatingsPreview, ReadOptions } from '../contract'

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
      ['macintosh', 'Western (Mac)'],
      ['windows-1250', 'Central European (Windows-1250)'],
      ['iso-8859-2', 'Central European (ISO 8859-2)'],
      ['windows-1251', 'Cyrillic (Windows-1251)'],
      ['koi8-r', 'Cyrillic (KOI8-R)'],
      ['windows-1253', 'Greek (Windows-1253)'],
      ['windows-1254', 'Turkish (Windows-1254)'],
      ['windows-1255', 'Hebrew (Windows-1255)'],
      ['windows-1256', 'Arabic (Windows-1256)'],
      ['windows-1257', 'Baltic (Windows-1257)'],
      ['windows-1258', 'Vietnamese (Windows-1258)'],
      ['windows-874', 'Thai (Windows-874)'],
      ['gb18030', 'Simplified Chinese (GB18030, GBK)'],
      ['big5', 'Traditional Chinese (Big5)'],
      ['shift_jis', 'Japanese (Shift JIS)'],
      ['euc-jp', 'Japanese (EUC-JP)'],
      ['euc-kr', 'Korean (EUC-KR)'],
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
/** A setting that the file's format has no use for is not offered. The encoding may be that of the titles. */
const fields = computed(() =>
  FIELDS.filter(({ key }) => {
    if (key === 'delimiter') return isText.value
    return key !== 'header' || !preview?.isNamed
  }),
)

function optionsOf({ key, choices }: Field) {
  const stated = corrections.value[key]
  const isGuessed = key !== 'dateOrder' && stated === undefined
  const guess = isGuessed ? choices.find(([value]) => value === preview?.[key]) : undefined
  return [
    { value: undefined, label: guess ? `${guess[1]} (found)` : 'Work it out' },
    ...choices.map(([value, label]) => ({ value, label })),
    // An earlier import from the command line may have named any other.
    ...(stated === undefined || choices.some(([value]) => value === stated)
      ? []
      : [{ value: stated, label: String(stated) }]),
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
            ? 'Decimals, encoding and dates'
            : 'Header, decimals, encoding and dates'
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
