<script setup lang="ts">
import { Monitor, Moon, Sun } from '@lucide/vue'
import icon from '../../resources/icon.svg'
import SegmentedControl from '../components/SegmentedControl.vue'
import SelectField from '../components/SelectField.vue'
import { focusHeading } from '../lib/focus'
import { percent } from '../lib/format'
import { useComparison } from '../compare/comparison'
import { useDatasets } from '../data/datasets'
import { useNavigation } from './navigation'
import { useTheme } from './theme'
import { useWords } from '../data/words'
import { SCREENS } from './screens'

const comparison = useComparison()
const datasets = useDatasets()
const navigation = useNavigation()
const words = useWords()
const theme = useTheme()
const skip = () => focusHeading(document.querySelector('h1'))
</script>

<template>
  <header>
    <button type="button" class="button primary skip" @click="skip">Skip to the content</button>
    <p class="brand display"><img :src="icon" alt="" /> <span>Icebreaker</span></p>
    <nav aria-label="Screens">
      <button
        v-for="(screen, name) in SCREENS"
        :key="name"
        type="button"
        :aria-current="navigation.view === name ? 'page' : undefined"
        @click="navigation.show(name)"
      >
        <component :is="(words.areWatched && screen.filmIcon) || screen.icon" aria-hidden="true" />
        <span>{{ screen.label }}</span>
        <span v-if="name === 'compare' && comparison.running" class="small running" aria-hidden="true">{{
          percent(comparison.running.progress?.fraction ?? 0)
        }}</span>
      </button>
    </nav>
    <div class="settings">
      <SelectField
        v-if="datasets.current"
        label="Data set"
        :hint="datasets.current.simulated ? 'Its raters are simulated.' : undefined"
        :options="datasets.all.map(({ id, name }) => ({ value: id, label: name }))"
        :model-value="datasets.current.id"
        @update:model-value="$event && datasets.choose($event)"
      />
      <SegmentedControl
        v-model="theme.choice"
        label="Appearance"
        :options="[
          { value: 'system', label: 'Follow the system', icon: Monitor },
          { value: 'light', label: 'Light', icon: Sun },
          { value: 'dark', label: 'Dark', icon: Moon },
        ]"
      />
    </div>
  </header>
</template>

<style scoped>
header {
  position: sticky;
  top: 0;
  display: flex;
  flex-direction: column;
  gap: 1.25rem;
  height: 100vh;
  padding: 1.6rem 0.85rem 1rem;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.skip {
  position: absolute;
  z-index: 1;
  top: 0.5rem;
}

.skip:not(:focus) {
  clip-path: inset(50%);
}

.brand {
  display: flex;
  gap: 0.5rem;
  align-items: center;
  padding-left: 0.3rem;
  font-size: 1.3rem;
  flex-wrap: wrap;
  white-space: nowrap;
}

.brand img {
  width: 2.1rem;
  height: 2.1rem;
}

nav {
  display: grid;
  gap: 0.15rem;
}

nav button {
  display: flex;
  gap: 0.7rem;
  align-items: center;
  min-height: 2.4rem;
  padding: 0 0.75rem;
  border: 0;
  border-radius: 0.6rem;
  background: none;
  color: var(--muted);
  font-weight: 540;
}

nav button:hover {
  background: var(--sunken);
  color: var(--ink);
}

nav [aria-current='page'],
nav [aria-current='page']:hover {
  background: var(--accent-soft);
  color: var(--accent);
}

.running {
  font-variant-numeric: tabular-nums;
  font-weight: 400;
}

.settings {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.75rem;
  margin-top: auto;
}

@media (max-width: 56rem) {
  header {
    position: relative;
    flex-flow: row wrap;
    gap: 0.3rem 0.75rem;
    align-items: center;
    justify-content: space-between;
    height: auto;
    padding: 0.5rem 1rem 0.35rem;
    border-right: 0;
    border-bottom: 1px solid var(--line);
  }

  .brand {
    padding: 0;
    font-size: 1.1rem;
  }

  nav {
    display: flex;
    flex: 1 1 100%;
    flex-wrap: wrap;
    order: 1;
  }

  nav button {
    flex: 1 1 auto;
    gap: 0.4rem;
    justify-content: center;
    min-height: 2.1rem;
    padding: 0 0.35rem;
  }

  .settings {
    display: flex;
    flex: 1 1 13rem;
    gap: 0.5rem;
    justify-content: flex-end;
    min-width: 0;
    margin: 0;
  }

  .settings .field {
    flex: 1 1 0;
    min-width: 0;
    max-width: 14rem;
  }

  .settings .segments {
    flex: none;
  }

  .settings :deep(:is(.label, .hint)) {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
}

@media (max-width: 34rem) {
  nav .lucide {
    display: none;
  }

  nav {
    gap: 0;
  }

  nav button {
    padding-inline: 0.15rem;
    font-size: var(--small);
  }

  .brand span {
    display: none;
  }
}
</style>
