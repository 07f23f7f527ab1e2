<script setup lang="ts">
const KINDS = [
  {
    title: 'Your own ratings',
    sample: ['user,item,rating', '1,1042,5', '1,877,2', '2,1042,4'],
    text: 'CSV, JSON, Parquet or Excel, in any column order and scale, plain or zipped. With no rating column, or with counts of plays, every row is a like.',
  },
  {
    title: 'Titles, if you have them',
    sample: ['item,title,genres', '1042,Alien (1979),Horror|Sci-Fi', '877,Heat (1995),Crime'],
    text: 'Put them in the same folder or zip, or choose the file in the preview. Columns for an image and a description are used too. Without titles, ids are shown.',
  },
  {
    title: 'Here to find a movie?',
    sample: ['Date,Name,Year,Rating', '2024-03-02,Alien,1979,4.5', '2024-03-09,Heat,1995,2'],
    text: 'Get MovieLens or the demo first. Then start a session under Rate from your export of Letterboxd, IMDb, Trakt or Netflix.',
  },
]
</script>

<template>
  <ul class="columns">
    <li v-for="{ title, sample, text } in KINDS" :key="title" class="card stack">
      <h2>{{ title }}</h2>
      <code>{{ sample.join('\n') }}</code>
      <p class="muted">{{ text }}</p>
    </li>
  </ul>
</template>

<style scoped>
.columns {
  --column: 17rem;
}

code {
  min-height: 6.25rem;
  padding: 0.7rem 0.85rem;
  border-radius: var(--radius-small);
  background: var(--sunken);
  font-size: 0.78rem;
  line-height: 1.55;
  white-space: pre-wrap;
}
</style>
