<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref, shallowRef, useTemplateRef } from 'vue'
import { bestRule } from '../../src/compare/report/explanations'
import { legendOf } from '../../src/compare/report/legend'
import type { Cost, Measure } from '../../src/compare/report/measures'
import { qualityPlot } from '../../src/compare/report/quality-plot'
import { type Point, STYLES } from '../../src/compare/report/shapes'
import type { Comparison } from '../contract'
import CompareLegend, { type Focus, isWithin } from './CompareLegend.vue'

/** In pixels: how near a point the pointer must be. */
const REACH = 30

const { comparison, measure, cost, difference } = defineProps<{
  comparison: Comparison
  measure: Measure
  cost: Cost
  difference: boolean
}>()
const frame = useTemplateRef('frame')
const width = ref(0)
const focus = shallowRef<Focus>({})
const pointer = shallowRef<Point>()
const observer = new ResizeObserver(([entry]) => (width.value = Math.floor(entry.contentRect.width)))
onMounted(() => observer.observe(frame.value!))
onUnmounted(() => observer.disconnect())

const legend = computed(() => legendOf(comparison))
const plot = computed(() =>
  qualityPlot(comparison, {
    ...{ measure, cost, difference, width: width.value },
    isInFocus: (row) => isWithin(focus.value, row),
  }),
)
const pointed = computed(() => {
  const at = pointer.value
  const distance = ({ x, y }: Point) => (at ? Math.hypot(x - at.x, y - at.y) : Infinity)
  const near = plot.value?.points.filter(
    (point) => isWithin(focus.value, point.row) && distance(point) < REACH,
  )
  return near?.sort((a, b) => distance(a) - distance(b))[0]
})

function point({ clientX, clientY }: PointerEvent) {
  const { left, top } = frame.value!.getBoundingClientRect()
  pointer.value = { x: clientX - left, y: clientY - top }
}
</script>

<template>
  <figure class="stack tight">
    <CompareLegend v-if="plot" v-model="focus" :legend="legend" />
    <div ref="frame" class="frame" @pointermove="point" @pointerleave="pointer = undefined">
      <p v-if="!plot" class="muted">{{ measure.label }} was not measured in this run.</p>
      <svg v-else-if="width > 0" :height="plot.height" role="img" :aria-label="plot.description">
        <component
          :is="tag"
          v-for="({ tag, attributes, text }, at) in plot.shapes"
          :key="at"
          v-bind="attributes"
        >
          {{ text }}
        </component>
        <circle v-if="pointed" v-bind="STYLES.ring" :cx="pointed.x" :cy="pointed.y" r="8" />
      </svg>
      <p
        v-if="pointed"
        class="tip small"
        aria-hidden="true"
        :style="{
          top: `${pointed.y + 14}px`,
          left: `${pointed.x}px`,
          translate: `${(-100 * pointed.x) / width}%`,
        }"
      >
        {{ pointed.tip }}
      </p>
    </div>
    <figcaption v-if="plot" class="hint">
      {{ measure.about }} Higher is better. {{ cost.about }} {{ plot.aboutAxes }}
      <template v-if="difference"
        >Bars are paired 95% intervals, against most-rated in the same flow.</template
      >
      <template v-else-if="measure.key === 'ndcg' && legend.flows.length <= 1"
        >Bars are 95% intervals.</template
      >
      {{ comparison.best ? bestRule('The ring') : '' }}
    </figcaption>
  </figure>
</template>

<style scoped>
.frame {
  position: relative;
  min-height: 440px;
}

svg {
  display: block;
  width: 100%;
  font: 0.72rem var(--text);
}

.tip {
  position: absolute;
  width: max-content;
  max-width: 100%;
  padding: 0.4rem 0.6rem;
  border: 1px solid var(--line);
  border-radius: var(--radius-small);
  background: var(--raised);
  box-shadow: var(--shadow);
  white-space: pre-line;
  overflow-wrap: anywhere;
  pointer-events: none;
}
</style>
