<script setup lang="ts">
import { computed, reactive, useTemplateRef } from 'vue'
import { excerpt } from '../../src/common/wording'
import type { AttributeKind, AttributeSummary, AttributeUse } from '../../src/contract/attributes'
import { isUsual } from '../../src/model/catalogue/attributes'
import { translatedColumns } from '../../src/model/catalogue/translated-columns'
import { call } from '../api'
import TaskStatus from '../components/TaskStatus.vue'
import type { Dataset } from '../contract'
import { focusHeading } from '../lib/focus'
import { count, plural } from '../lib/format'
import { useTask } from '../lib/task'
import { useNotices } from '../shell/notices'
import { useDatasets } from './datasets'
import { useWords } from './words'

const KINDS: Record<AttributeKind, string> = {
  name: 'One name',
  list: 'A list of names',
  number: 'A number',
  flag: 'Yes or no',
  text: 'Running text',
}
const USES: Record<AttributeUse, { label: string; meaning: string }> = {
  creator: {
    label: 'Everyone, as creator',
    meaning: 'Shown beside the title, found by a search, and exported.',
  },
  public: { label: 'Everyone', meaning: 'Exported, so that visitors can filter by it.' },
  learnt: {
    label: 'You and the model',
    meaning: 'The model learns from it, but its values are not exported.',
  },
  private: { label: 'Only you', meaning: 'You can filter by it. It stays out of the model and of exports.' },
}
const EXAMPLES = 3

const { dataset } = defineProps<{ dataset: Dataset }>()
const datasets = useDatasets()
const words = useWords()
const task = useTask<void>()
const heading = useTemplateRef('heading')
const kinds = reactive(new Map<string, AttributeKind>())
const uses = reactive(new Map<string, AttributeUse>())
const changed = computed(() => new Set([...kinds.keys(), ...uses.keys()]))

/** The model does not learn from a translation, which is exported unless it is private. */
function labelOf(attribute: AttributeSummary, use: AttributeUse): string {
  const chosen = dataset.attributes.map((each) => (each === attribute ? { ...each, use } : each))
  const translation =
    use === 'learnt' && translatedColumns(chosen).find(({ name }) => name === attribute.name)
  return translation ? `Everyone, as ${translation.field} in ${translation.lang}` : USES[use].label
}

function choose<Choice>(choices: Map<string, Choice>, name: string, stored: Choice, { target }: Event) {
  const choice = (target as HTMLSelectElement).value as Choice
  if (choice === stored) choices.delete(name)
  else choices.set(name, choice)
}

function examplesOf({ kind, values, distinct, range }: AttributeSummary): string {
  if (range) return range.from === range.to ? `${range.from}` : `${range.from} to ${range.to}`
  if (kind === 'flag')
    return values.map((each) => `${count(each.count)} ${each.value ? 'yes' : 'no'}`).join(' · ')
  if (kind === 'text') return `${values[0]?.value ?? ''}`
  const more = distinct > EXAMPLES ? [`${count(distinct - EXAMPLES)} more`] : []
  return [...values.slice(0, EXAMPLES).map(({ value }) => excerpt(String(value), 40)), ...more].join(' · ')
}

function discard() {
  kinds.clear()
  uses.clear()
  focusHeading(heading.value)
}

function save() {
  if (task.busy) return
  const input = {
    dataset: dataset.id,
    attributeKinds: Object.fromEntries(kinds),
    attributeUses: Object.fromEntries(uses),
  }
  const saved = `Corrected ${plural(changed.value.size, 'attribute')}. Export again for it to reach your visitors.`
  return task.run(async (options) => {
    // A cancel can come too late to stop it.
    await call('datasets.update', input, options).finally(() => datasets.refresh().catch(() => undefined))
    discard()
    const notices = useNotices()
    // That a filter no longer holds matters more.
    if (!notices.notice?.failed) notices.tell(saved)
  })
}
</script>

<template>
  <section v-if="dataset.attributes.length > 0" class="card stack" aria-labelledby="attributes">
    <div class="stack tight">
      <h2 id="attributes" ref="heading">Attributes</h2>
      <p class="muted">
        What the catalogue says of its {{ words.many }}. Each cell is kept as it was written, so a correction
        loses nothing.
      </p>
    </div>
    <table aria-labelledby="attributes">
      <thead>
        <tr>
          <th>Attribute</th>
          <th class="number">{{ words.Many }}</th>
          <th>Read as</th>
          <th>Who sees it</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="attribute in dataset.attributes" :key="attribute.name">
          <th scope="row">
            <strong>{{ attribute.name }}</strong>
            <span v-if="attribute.column" class="hint"> from “{{ attribute.column }}”</span>
            <span v-if="changed.has(attribute.name)" class="badge">Not saved</span>
            <span class="hint examples">{{ examplesOf(attribute) }}</span>
          </th>
          <td class="number">
            {{ count(attribute.items) }} <span class="hint">of {{ count(dataset.itemCount) }}</span>
          </td>
          <template v-if="isUsual(attribute)">
            <td class="fixed">{{ KINDS[attribute.kind] }}</td>
            <td class="fixed">{{ USES[attribute.use].label }}</td>
          </template>
          <template v-else>
            <td>
              <select
                :aria-label="`How ${attribute.name} is read`"
                :value="kinds.get(attribute.name) ?? attribute.kind"
                :disabled="task.busy"
                @change="choose(kinds, attribute.name, attribute.kind, $event)"
              >
                <option v-for="(label, kind) in KINDS" :key="kind" :value="kind">{{ label }}</option>
              </select>
            </td>
            <td>
              <select
                :aria-label="`Who sees ${attribute.name}`"
                :value="uses.get(attribute.name) ?? attribute.use"
                :disabled="task.busy"
                @change="choose(uses, attribute.name, attribute.use, $event)"
              >
                <option v-for="(_, use) in USES" :key="use" :value="use">
                  {{ labelOf(attribute, use) }}
                </option>
              </select>
            </td>
          </template>
        </tr>
      </tbody>
    </table>
    <div v-if="changed.size > 0" class="saving stack tight">
      <div class="row">
        <button type="button" class="button primary" :aria-disabled="task.busy" @click="save">
          Save {{ plural(changed.size, 'correction') }}
        </button>
        <button v-if="!task.busy" type="button" class="button" @click="discard">Discard</button>
        <span class="hint">Studies keep the attributes that they began with.</span>
      </div>
      <TaskStatus :task="task" label="Correcting the attributes" />
    </div>
    <dl v-if="!dataset.attributes.every(isUsual)" class="columns uses">
      <div v-for="{ label, meaning } in USES" :key="label">
        <dt class="label">{{ label }}</dt>
        <dd class="hint">{{ meaning }}</dd>
      </div>
    </dl>
  </section>
</template>

<style scoped>
section {
  container-type: inline-size;
}

tbody th {
  width: 100%;
  font-weight: normal;
  overflow-wrap: anywhere;
}

.badge {
  margin-left: 0.5rem;
}

.examples {
  display: block;
}

td {
  white-space: nowrap;
  vertical-align: middle;
}

select {
  width: auto;
  max-width: none;
}

.fixed {
  padding-left: 1.25rem;
}

.saving {
  position: sticky;
  bottom: 0;
  padding-block: 0.5rem;
  background: var(--surface);
}

.uses {
  --column: 11rem;
}

@container (width < 42rem) {
  thead {
    display: none;
  }

  tbody tr {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(max(10rem, 40%), 1fr));
    gap: 0.25rem 0.5rem;
    padding-block: 0.75rem;
    border-top: 1px solid var(--line);
  }

  tbody tr > *,
  .fixed {
    padding: 0;
    border: 0;
  }

  tbody th,
  td.number {
    grid-column: 1 / -1;
    text-align: left;
  }

  select {
    width: 100%;
  }

  .saving {
    position: static;
  }
}
</style>
