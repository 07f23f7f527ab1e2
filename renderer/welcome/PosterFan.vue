<script setup lang="ts">
import PosterArt from '../components/PosterArt.vue'

const MOVIES = [
  { title: 'Safety Last!', genres: ['Comedy'] },
  { title: 'Stagecoach', genres: ['Western'] },
  { title: 'A Trip to the Moon', genres: ['Sci-Fi'] },
]
</script>

<template>
  <div class="fan" aria-hidden="true">
    <div v-for="movie in MOVIES" :key="movie.title" class="poster">
      <PosterArt :item="movie" />
      <span v-if="movie === MOVIES.at(-1)" class="display">{{ movie.title }}</span>
    </div>
  </div>
</template>

<style scoped>
.fan {
  display: grid;
  place-items: center;
  container-type: inline-size;
}

.poster {
  position: relative;
  grid-area: 1 / 1;
  width: 47cqw;
  overflow: hidden;
  border-radius: 1rem;
  background: #0d151c;
  box-shadow: var(--shadow-high);
  aspect-ratio: 2 / 3;
}

.poster:nth-child(1) {
  transform: translate(-52%, 3%) rotate(-10deg) scale(0.86);
}

.poster:nth-child(2) {
  transform: translate(52%, 3%) rotate(10deg) scale(0.86);
}

svg {
  width: 100%;
  height: 100%;
}

span {
  position: absolute;
  inset: auto 8% 7%;
  color: #fff;
  font-size: 5.4cqw;
  text-align: center;
}
</style>
