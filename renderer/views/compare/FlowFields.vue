<script setup lang="ts">
import NumberField from '../../components/NumberField.vue'
import { COMPARE, rangeOf, RECOMMEND } from '../../contract'
import { useComparison } from '../../stores/comparison'

const comparison = useComparison()
</script>

<template>
  <div class="columns">
    <NumberField
      v-model="comparison.form.favourites"
      label="Favourites named first"
      hint="Drawn from each newcomer’s likes."
      optional
      placeholder="None"
      v-bind="rangeOf(COMPARE.favourites)"
    />
    <NumberField
      v-model="comparison.form.pageSize"
      label="Movies on a page"
      hint="Leave it empty for cards, one at a time."
      optional
      placeholder="Cards"
      v-bind="rangeOf(COMPARE.pageSize)"
    />
    <NumberField
      v-model="comparison.form.adventure"
      label="Adventure"
      :hint="`0 is safest, 1 least obvious. Sessions start at ${RECOMMEND.adventure.default}.`"
      decimal
      v-bind="rangeOf(COMPARE.adventure)"
    />
  </div>
</template>
