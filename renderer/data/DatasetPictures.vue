<script setup lang="ts">
import { computed } from 'vue'
import NoteBox from '../components/NoteBox.vue'
import type { Dataset, PictureSources } from '../contract'
import { plural } from '../lib/format'
import { singleFlight } from '../lib/once'
import { allowEveryHost, usePictures, WHAT_HOSTS_LEARN } from './pictures'

const NONE: PictureSources = { stored: 0, hosts: [], elsewhere: 0, tmdb: 0 }

const { dataset } = defineProps<{ dataset: Dataset }>()
const pictures = usePictures()
const sources = computed(() => dataset.pictures ?? NONE)
const allowed = computed(() => dataset.allowedHosts ?? [])
/** One that only earlier data used is listed for as long as it is allowed. */
const hosts = computed(() => {
  const counts = new Map(sources.value.hosts.map(({ host, pictures }) => [host, pictures]))
  return [...new Set([...counts.keys(), ...allowed.value])].map((host) => ({
    host,
    note: counts.has(host) ? plural(counts.get(host)!, 'picture') : 'Only in earlier data',
    isAllowed: allowed.value.includes(host),
  }))
})
const areAllAllowed = computed(() => hosts.value.every(({ isAllowed }) => isAllowed))

const toggle = singleFlight((host: string) =>
  pictures.allow(
    dataset.id,
    allowed.value.includes(host) ? allowed.value.filter((other) => other !== host) : [...allowed.value, host],
  ),
)
const toggleAll = singleFlight(() =>
  areAllAllowed.value ? pictures.allow(dataset.id, []) : allowEveryHost(dataset),
)
</script>

<template>
  <section v-if="dataset.pictures || hosts.length > 0" class="card stack" aria-labelledby="pictures">
    <div class="row spread">
      <h2 id="pictures">Pictures</h2>
      <button v-if="hosts.length > 1" type="button" class="button" @click="toggleAll">
        {{ areAllAllowed ? 'Stop all' : 'Allow all' }}
      </button>
    </div>
    <p v-if="sources.stored > 0 || hosts.length === 0">
      {{ sources.stored > 0 ? plural(sources.stored, 'picture') : 'No picture' }} came with the titles.
    </p>
    <template v-if="hosts.length > 0">
      <p class="muted">
        Pictures on the web load only from the hosts that you allow. {{ WHAT_HOSTS_LEARN }} Stopping a host
        removes all that was fetched.
      </p>
      <ul class="rows hosts" aria-label="Hosts of pictures">
        <li v-for="{ host, note, isAllowed } in hosts" :key="host">
          <span class="grow">
            <strong>{{ host }}</strong> <span class="hint">{{ note }}</span>
          </span>
          <span class="badge" :class="{ 'tone-like': isAllowed }" role="status">
            {{ isAllowed ? 'Allowed' : 'Not allowed' }}
          </span>
          <button
            type="button"
            class="button"
            :aria-label="`${isAllowed ? 'Stop' : 'Allow'} ${host}`"
            @click="toggle(host)"
          >
            {{ isAllowed ? 'Stop' : 'Allow' }}
          </button>
        </li>
      </ul>
    </template>
    <NoteBox v-if="pictures.lastFailure" kind="warning">
      Generated art stands in where a picture does not load. {{ pictures.lastFailure }}
    </NoteBox>
    <p v-if="sources.elsewhere > 0" class="muted">
      Only these hosts can be allowed, which leaves out {{ plural(sources.elsewhere, 'picture') }}.
    </p>
    <p v-if="sources.tmdb > 0" class="muted">
      Nothing is fetched from TMDB, which holds {{ plural(sources.tmdb, 'picture') }} of this data set.
    </p>
  </section>
</template>

<style scoped>
.hosts {
  max-height: 20rem;
  overflow-y: auto;
  overflow-wrap: anywhere;
}

.hosts .button {
  min-width: 4.5rem;
}
</style>
